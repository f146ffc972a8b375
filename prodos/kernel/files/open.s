; Opening and closing, and the calls that only set or report something about an open file.

mli_open
        ldx #1
-       lda open_buffers,x
        beq @vacant
        inx
        cpx #MAX_FILES+1
        bne -
        +fail ERROR_TOO_MANY_FILES
@vacant stx counter
        jsr find_file
        jsr is_special_file
        bcc @check_sharing
        jsr is_directory
        beq @directory
        jmp unsupported_storage
@directory
        lda #ACCESS_READ
        sta file_access
        lda file_storage
        cmp #VOLUME_HEADER
        bne @check_sharing
        jsr open_directory      ; a volume directory has no entry to give its size
-       jsr next_directory_block
        bcc -
        jsr measure_directory
@check_sharing
        jsr check_shareable
        lda parameters+3
        ldx parameters+4
        jsr check_file_buffer
        lda counter
        sta current_file
        ldy #5
        sta (caller_list),y
        tax
        lda level
        sta open_levels,x
        jsr trust_file
        lda parameters+4
        ; falls through

; In: A = page. Clobbers A, X, Y.
attach_buffer
        sta data_page
        tax
        inx
        inx
        stx index_page
        sec
        ; falls through

; In: A = page, and C set; or 0, and C clear. Clobbers A, X, Y.
record_buffer
        ldx current_file
        sta open_buffers,x
        ldy @offsets-1,x
        sta buffer_addresses+1,y
        jmp mark_file_buffer
@offsets
        !byte 0, 2, 4, 6, 8, 10, 12, 14

; Clobbers A, X, Y.
detach_buffer
        lda #0
        clc
        bcc record_buffer

mli_set_buffer
        lda parameters+2
        ldx parameters+3
        jsr check_file_buffer
        jsr detach_buffer
        lda index_page
        pha
        lda data_page
        ldx parameters+3
        jsr copy_block
        lda parameters+3
        jsr attach_buffer
        pla
        ldx index_page
        jmp copy_block

mli_get_buffer
        lda #0
        ldy #2
        sta (caller_list),y
        lda data_page
        iny
        sta (caller_list),y
        rts

mli_newline
        +copy_variable parameters + 2, newline_mask
        rts

mli_get_eof
        ldx #file_eof-file
        bne return_position

mli_get_mark
        ldx #file_mark-file
        ; falls through

; In: X = offset of three bytes in the file's record.
return_position
        ldy #2
-       lda file,x
        sta (caller_list),y
        inx
        iny
        cpy #5
        bne -
        rts

mli_set_mark
        ldx #file_eof-file
        jsr compare_with_parameter
        bcs set_mark_from_parameter
        +fail ERROR_POSITION

; Clobbers A, X, Y.
set_mark_from_parameter
        +copy_position parameters + 2, file_mark
        rts

; In: X = offset of three bytes in the file's record. Out: C set unless they are below the call's position.
; Clobbers A.
compare_with_parameter
        lda file,x
        cmp parameters+2
        lda file+1,x
        sbc parameters+3
        lda file+2,x
        sbc parameters+4
        rts

; If one file cannot be written out it stays open, so that the right disk can be put in and the call repeated.
; Reference number 0 is how programs clean up: that closes the files whatever happens, and reports the last error.
mli_close
mli_flush
        lda parameters+1
        beq @all
        jsr select_file
        jsr flush_file
        jmp @release
@all    sta pending_error
        lda #MAX_FILES
        sta counter
@file   ldx counter
        lda open_buffers,x
        beq @next
        lda open_levels,x
        cmp level
        bcc @next
        txa
        jsr select_file
        jsr drop_blocks_at_hand
        +attempt flush_file
        beq +
        sta pending_error
+       jsr @release
@next   dec counter
        bne @file
        lda pending_error
        jmp fail
@release
        lda call_number
        cmp #CALL_CLOSE
        bne +
        jsr detach_buffer
        lda #0
        sta current_file
+       rts

; Writes data, then what points to it, then what points to that. Clobbers A, X, Y.
flush_file
        jsr flush_index
        lda entry_changed
        beq +
        jsr save_entry
+       jmp return_grant
