; The table of open files.

; In: X = reference number. Out: target = its record in FILE_TABLE. Clobbers A.
point_at_record
        !assert FILE_SPACING = 64, "the shifts below assume it"
        dex
        txa
        inx
        lsr
        ror
        ror
        and #%11000000
        sta target
        lda #>FILE_TABLE
        adc #0
        sta target+1
        rts

; Puts the open file at hand, if any, back in the table. Clobbers A, X, Y, target.
park_file
        ldx current_file
        beq @done
        jsr point_at_record
        ldy #FILE_SIZE-1
-       lda file,y
        sta (target),y
        dey
        bpl -
        iny
        sty current_file
@done   rts

; Makes an open file the file at hand, and fails if there is none. In: A = reference number. Clobbers A, X, Y, target.
select_file
        tax
        beq @unknown
        cpx current_file
        beq @done
        cpx #MAX_FILES+1
        bcs @unknown
        ldy open_buffers,x
        beq @unknown
        pha
        jsr park_file
        pla
        sta current_file
        tax
        jsr point_at_record
        ldy #FILE_SIZE-1
-       lda (target),y
        sta file,y
        dey
        bpl -
@done   rts
@unknown
        +fail ERROR_REFERENCE

; Compares the file at hand with another open file.
; In: X = reference number; A = how many bytes of the record, such as FILE_ID_SIZE.
; Out: Z set if they agree; target. Clobbers A, Y.
matches_open_file
        tay
        cpx current_file
        beq @no
        lda open_buffers,x
        beq @no
        jsr point_at_record
-       dey
        lda (target),y
        cmp file,y
        bne @done
        tya
        bne -
@done   rts
@no     tya
        rts

; Fails if the file at hand is open and can be written. Clobbers A, X, Y, target.
check_shareable
        jsr is_directory
        beq +
        lda file_access
        and #ACCESS_WRITE
        bne check_not_open
+       rts

; Fails if the file at hand is open. Clobbers A, X, Y, target.
check_not_open
        lda #FILE_ID_SIZE
        ; falls through

; In: A = as for matches_open_file.
check_none_open
        sta scratch
        ldx #MAX_FILES
-       lda scratch
        jsr matches_open_file
        beq +
        dex
        bne -
        rts
+       +fail ERROR_OPEN

; Fails unless the file at hand permits something. In: A = an access bit. Clobbers A.
check_access
        and file_access
        beq access_denied
        rts

access_denied
        +fail ERROR_ACCESS

; Out: C clear if the file at hand is a seedling, sapling or tree. Clobbers A.
is_special_file
        lda file_storage
        cmp #TREE+1
        rts
