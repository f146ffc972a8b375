; Puts the kernel in place.

; In: unit = the boot device; the ROM is switched in.
install cld
        ldx #$ff
        txs
        lda unit
        and #UNIT_MASK
        sta boot_unit
        bit CARD_SWITCHES+CARD_ROM
        +set_word source, launcher_image
        lda #>LAUNCHER
        ldx #QUIT_CODE_PAGES
        jsr copy_pages
        +set_word source, global_page_image
        lda #>GLOBAL_PAGE
        ldx #1
        jsr copy_pages
        jsr reset_console
        jsr identify_machine
        lda CARD_MARK
        eor #$ff
        sta card_mark_operand

        bit CARD_SWITCHES+CARD_BANK2
        bit CARD_SWITCHES+CARD_BANK2
        +set_word source, LAUNCHER
        lda #>QUIT_CODE
        ldx #QUIT_CODE_PAGES
        jsr copy_pages
        bit CARD_SWITCHES+CARD_BANK1
        +set_word source, kernel_image
        lda #>KERNEL
        ldx #KERNEL_PAGES
        jsr copy_pages
        lda kernel_image
        cmp KERNEL
        bne @no_card

        lda #0
        tay
-       sta BANK1_SIGNATURE,y
        sta DECODE,y
        iny
        bne -
        +set_word BANK1_SIGNATURE, SIGNATURE
        lda card_mark_operand
        sta CARD_MARK
        +set_word CPU_NMI, NMI_JUMP
        +set_word CPU_RESET, reset_from_card
        +set_word CPU_IRQ, interrupt_from_card
        +set_word IRQ_VECTOR, interrupt_from_rom
        jsr build_read_tables
        jsr find_cards
        lda boot_unit
        sta selected_drive      ; its motor is still running
        jmp start_first_program
@no_card
        ldy #NEEDS_64K - STARTUP_TEXT
        jsr print_startup_text
-       bit KEYBOARD
        jmp -

; In: source, A = first page to fill, X = pages. Clobbers A, X, Y.
copy_pages
        sta @store+2
        +copy_word source, @load+1
        ldy #0
@load   lda $ffff,y
@store  sta $ff00,y
        iny
        bne @load
        inc @load+2
        inc @store+2
        dex
        bne @load
        rts

boot_unit
        !byte 0
