; READ and WRITE. Whole blocks go straight between the disk and the caller's memory; anything else goes through
; the file's buffer, up to a page at a time.

transfer_address = parameters + 2
requested        = parameters + 4
TRANSFERRED      = 6

; If the disk fails, the mark stays where it was and the count is 0: blocks arrive out of order.
mli_read
        jsr begin_transfer
        lda #ACCESS_READ
        jsr check_access
        lda file_eof
        sec
        sbc file_mark
        tax
        lda file_eof+1
        sbc file_mark+1
        tay
        lda file_eof+2
        sbc file_mark+2
        bne @sized
        cpx requested
        tya
        sbc requested+1
        bcs +
        stx remaining
        sty remaining+1
+       txa
        bne @sized
        tya
        bne @sized
        +fail ERROR_END_OF_FILE
@sized  lda remaining
        ldx remaining+1
        sec
        sbc #1
        bcs +
        cpx #0
        beq @done
        dex
+       jsr check_data_buffer
        +attempt read_pieces
        bcc end_transfer
        pha
        jsr forget_wanted
        +copy_position start_mark, file_mark
        pla
        jmp fail
@done   rts

mli_write
        jsr begin_transfer
        lda #ACCESS_WRITE
        jsr check_access
        lda file_mark
        clc
        adc requested
        lda file_mark+1
        adc requested+1
        lda file_mark+2
        adc #0
        bcc +
        +fail ERROR_POSITION
+       +test_word requested
        beq end_transfer
        jsr prepare_to_change
        +attempt write_pieces
        ; falls through

; Reports how far the mark has moved, and ends the call. In: A = error code or 0.
end_transfer
        pha
        jsr report_transferred
        pla
        jmp fail

begin_transfer
        +copy_word transfer_address, cursor
        +copy_word requested, remaining
        +copy_position file_mark, start_mark
        ; falls through

report_transferred
        ldy #TRANSFERRED
        lda file_mark
        sec
        sbc start_mark
        sta (caller_list),y
        iny
        lda file_mark+1
        sbc start_mark+1
        sta (caller_list),y
        rts

; Before the first change since a flush, fails if the disk is write-protected. Clobbers A, X, Y.
prepare_to_change
        lda entry_changed
        bne +
        jmp check_writable
+       rts

read_pieces
        lda newline_mask
        bne @buffered
        jsr is_special_file
        bcs @buffered
        jsr is_whole_block
        bcc @buffered
        jsr find_block
        beq @hole
        +copy_word cursor, buffer
        jsr request_block
        jmp @advance
@hole   +copy_word cursor, target
        jsr clear_block_at_target
        jmp @advance
@buffered
        jsr load_data
        jsr measure_piece
        sta source
        stx source+1
        +copy_word cursor, target
        lda newline_mask
        beq +
        jsr stop_at_newline
+       jsr copy_piece
@advance
        jsr advance
        bne read_pieces
        jmp finish_reading

write_pieces
        jsr is_whole_block
        bcc @buffered
        jsr find_block
        beq @new_block
        jsr @write_whole
        jmp @advance
@new_block
        jsr extend_file
        jsr @write_whole
        jsr link_block          ; only now, so that a block which cannot be written stays out of the file
        jmp @advance
@buffered
        jsr load_data
        +test_word data_block
        bne +
        jsr extend_file
        jsr link_block
        +put_block data_block
+       jsr measure_piece
        sta target
        stx target+1
        stx data_changed
        +copy_word cursor, source
        jsr copy_piece
@advance
        jsr note_entry_change
        jsr advance
        php
        jsr extend_eof
        plp
        bne write_pieces
        rts
@write_whole
        +copy_word cursor, buffer
        jmp write_block

; Out: C set, and piece, if the next piece is a whole block that is not in the buffer; position. Clobbers A.
is_whole_block
        jsr locate_mark
        beq @no
        lda file_mark+1
        and #1
        ora file_mark
        bne @no
        +set_word piece, 511
        lda remaining+1
        cmp #2
        rts
@no     clc
        rts

; Out: piece = from the mark to the end of its page or of the transfer; A, X = the mark's address in the buffer.
measure_piece
        lda file_mark
        eor #$ff
        ldx remaining+1
        bne +
        cmp remaining
        bcc +
        lda remaining
        sbc #1
+       sta piece
        lda #0
        sta piece+1
        lda file_mark+1
        lsr
        lda data_page
        adc #0
        tax
        lda file_mark
        rts

; Ends the piece, and the transfer, with the first newline in it. In: source, piece. Clobbers A, Y.
stop_at_newline
        ldy #$ff
@byte   iny
        lda (source),y
        and newline_mask
        cmp newline_character
        beq @found
        cpy piece
        bne @byte
        rts
@found  sty piece
        sty remaining
        lda #0
        sta remaining+1
        +increment_word remaining
        rts

; In: source, target, piece. Clobbers A, Y.
copy_piece
        ldy piece
        beq @first
-       lda (source),y
        sta (target),y
        dey
        bne -
@first  lda (source),y
        sta (target),y
        rts

; Moves past a piece. Out: Z set if the transfer is complete. Clobbers A.
advance sec
        lda file_mark
        adc piece
        sta file_mark
        lda file_mark+1
        adc piece+1
        sta file_mark+1
        bcc +
        inc file_mark+2
+       sec
        lda cursor
        adc piece
        sta cursor
        lda cursor+1
        adc piece+1
        sta cursor+1
        clc
        lda remaining
        sbc piece
        sta remaining
        lda remaining+1
        sbc piece+1
        sta remaining+1
        ora remaining
        rts

; Moves the end of the file up to the mark. Clobbers A, X, Y.
extend_eof
        lda file_eof
        cmp file_mark
        lda file_eof+1
        sbc file_mark+1
        lda file_eof+2
        sbc file_mark+2
        bcs @done
        +copy_position file_mark, file_eof
@done   rts
