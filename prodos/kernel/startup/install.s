; Puts the kernel in place.

; In: unit = the boot device; A, X and Y as handover.s says.
install cld
        cpx #<HANDOVER_SIGNATURE
        bne +
        cpy #>HANDOVER_SIGNATURE
        bne +
        sta boot_head
+       ldx #$ff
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
        jsr adopt_boot_drive
        jmp start_first_program
@no_card
        ldy #NEEDS_64K - STARTUP_TEXT
        jsr print_startup_text
-       bit KEYBOARD
        jmp -

; Carries on from the boot block, whose floppy is still turning. Clobbers A, X, Y.
adopt_boot_drive
        lda boot_unit
        sta selected_drive
        sta file_unit
        jsr drop_blocks_at_hand
        jsr review_trust
        lda boot_head
        bmi @done
        sta head
        +test_word BOOT_DIRECTORY + LINK_PREVIOUS
        bne @done
        jsr point_at_volume_header
        lda #>BOOT_DIRECTORY
        jsr point_buffer_at_page
        jmp cache_block
@done   rts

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
boot_head
        !byte $ff               ; unknown
