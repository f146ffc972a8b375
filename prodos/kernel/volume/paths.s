; Pathnames and the prefix.

; Parses the path that a call's first parameter points to.
parse_first_path
        +copy_word parameters + 1, source
        ; falls through

; Makes a full path in capitals that ends in a slash, and fails if its syntax is wrong.
; In: source = a string. Out: path, path_length, last_name_at. Clobbers A, X, Y.
parse_path
        ldy #0
        lda (source),y
        beq bad_syntax
        cmp #MAX_PATH+1
        bcs bad_syntax
        sta counter
        iny
        lda (source),y
        and #$7f
        cmp #'/'
        bne @partial
        sta path
        cpy counter
        beq bad_syntax
        iny
        ldx #1
        bne @name
@partial
        ldx prefix_length
        beq bad_syntax
-       lda prefix-1,x
        sta path-1,x
        dex
        bne -
        ldx prefix_length
@name   stx last_name_at
@character
        lda (source),y
        and #$7f
        cmp #'a'
        bcc +
        sbc #'a'-'A'
+       sta path,x
        cmp #'Z'+1
        bcs bad_syntax
        cmp #'A'
        bcs @accept
        cpx last_name_at        ; a name starts with a letter
        beq bad_syntax
        cmp #'9'+1
        bcs bad_syntax
        cmp #'.'
        bcc bad_syntax
        cmp #'/'
        bne @accept
        inx
        cpy counter
        iny
        bcc @name
        bcs @end
@accept txa
        inx
        sec
        sbc last_name_at
        cmp #MAX_NAME
        bcs bad_syntax
        cpy counter
        iny
        bcc @character
        lda #'/'
        sta path,x
        inx
@end    stx path_length
        rts

bad_syntax
        +fail ERROR_SYNTAX

; Fails if the path has named a volume where it should name a file. Clobbers A.
check_not_volume
        lda file_storage
        cmp #VOLUME_HEADER
        beq bad_syntax
        rts

; In: path_at. Out: name; path_at moves past it. Clobbers A, X, Y.
next_name
        ldx path_at
        ldy #0
@copy   lda path,x
        inx
        cmp #'/'
        beq @end
        iny
        sta name,y
        bne @copy
@end    stx path_at
        sty name
        rts

; Out: Z set if path has no more names. Clobbers A.
is_path_finished
        lda path_at
        cmp path_length
        rts

mli_set_prefix
        +copy_word parameters + 1, source
        ldy #0
        lda (source),y
        beq @store
        cmp #1
        bne @set
        iny
        lda (source),y
        and #$7f
        eor #'/'
        beq @store              ; a lone slash clears it too
@set    jsr parse_path
        lda path_length
        cmp #MAX_PATH+1
        bcs bad_syntax
        jsr find_file
        jsr is_directory
        bne unsupported_storage
        ldx path_length
-       lda path-1,x
        sta prefix-1,x
        dex
        bne -
        lda path_length
@store  sta prefix_length
        rts

unsupported_storage
        +fail ERROR_STORAGE

mli_get_prefix
        +copy_word parameters + 1, target
        +copy_word target, parameters + 2
        lda prefix_length
        ldx #0
        jsr check_data_buffer
        ldy prefix_length
        beq @length
-       lda prefix-1,y
        sta (target),y
        dey
        bne -
@length lda prefix_length
        sta (target),y
        rts
