; Calls that know nothing of files.

mli_read_block
        lda #$ff
        ldx #1
        jsr check_data_buffer
        lda #DRIVER_READ
        bne transfer_raw_block

mli_write_block
        jsr forget_disk
        lda #DRIVER_WRITE
        ; falls through

; In: A = command.
transfer_raw_block
        pha
        lda parameters+1
        jsr select_unit
        +copy_word parameters + 2, buffer
        +copy_word parameters + 4, block
        pla
        jmp drive

; Returns to a copy of the launcher, or of whatever has replaced it, with the ROM switched in.
mli_quit
        bit CARD_SWITCHES+CARD_BANK2
        ldy #0
@copy   !for .page, 0, QUIT_CODE_PAGES - 1 {
        lda QUIT_CODE+.page*256,y
        sta LAUNCHER+.page*256,y
}
        iny
        bne @copy
        bit CARD_SWITCHES+CARD_BANK1
        +set_word return_address, LAUNCHER
        lda #CARD_ROM
        sta caller_card
        rts
