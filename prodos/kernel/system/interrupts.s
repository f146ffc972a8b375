; Interrupts. Every one passes through the ROM's handler, which knows the machine and also deals with BRK.

HANDLER_ZERO_PAGE = $fa         ; six bytes that a handler may use freely
DEATH_UNCLAIMED   = $01
STACK             = $0100

; The processor's vector, while the card is switched in.
interrupt_from_card
        pha
        txa
        pha
        tsx
        lda STACK+3,x
        and #FLAG_BREAK
        beq @interrupt
        pla
        tax
        pla
        jmp interrupt_through_rom
@interrupt
        lda ROM_SAVED_A
        pha
        jsr switch_kernel_in
        txa
        pha
        lda #>interrupt_to_card ; a frame for the ROM's RTI
        pha
        lda #<interrupt_to_card
        pha
        lda #FLAG_INTERRUPT
        pha
        jmp interrupt_through_rom

resume_in_card
        pla
        tax
        lda CARD_SWITCHES,x
        pla
        sta ROM_SAVED_A
        pla
        tax
        pla
        rti

; Offers an interrupt to each handler in turn.
; Out: A = the interrupted program's, as the older ROMs need. Keeps X, Y.
poll_handlers
        cld
        txa
        pha
        sty interrupted_y
        lda ROM_SAVED_A
        sta interrupted_a
        lda ACTIVE_SLOT
        pha
        ldx #5
-       lda HANDLER_ZERO_PAGE,x
        sta handler_zero_page,x
        dex
        bpl -
        inx
@offer  lda handlers+1,x
        beq @next
        sta @call+2
        lda handlers,x
        sta @call+1
        txa
        pha
@call   jsr $ffff
        pla
        tax
        bcc @claimed
@next   inx
        inx
        cpx #2*MAX_HANDLERS
        bne @offer
        inc unclaimed_interrupts
        bne @restore
        lda #DEATH_UNCLAIMED
        jmp system_death
@claimed
        lda #0
        sta unclaimed_interrupts
@restore
        ldx #5
-       lda handler_zero_page,x
        sta HANDLER_ZERO_PAGE,x
        dex
        bpl -
        pla
        sta ACTIVE_SLOT
        sta @slot+2
        and #$f8
        cmp #$c0
        bne @done
        lda ACTIVE_SLOT
        and #7
        beq @done
        bit RELEASE_C800        ; give $C800 back to the card that was interrupted
@slot   bit $c100
@done   pla
        tax
        ldy interrupted_y
        lda interrupted_a
        rts

mli_alloc_interrupt
        lda parameters+3
        beq bad_parameter
        ldx #0
        ldy #1
@search lda handlers+1,x
        beq @install
        iny
        inx
        inx
        cpx #2*MAX_HANDLERS
        bne @search
        +fail ERROR_HANDLERS_FULL
@install
        lda parameters+2
        sta handlers,x
        lda parameters+3        ; last, as it marks the handler present
        sta handlers+1,x
        tya
        ldy #1
        sta (caller_list),y
        rts

mli_dealloc_interrupt
        ldx parameters+1
        dex
        cpx #MAX_HANDLERS
        bcs bad_parameter
        txa
        asl
        tax
        lda #0
        sta handlers+1,x
        sta handlers,x
        rts

bad_parameter
        +fail ERROR_PARAMETER

; Stops the machine with a message, using nothing that a program can have broken. In: A = code.
system_death
        sei
        tay
        ldx #DEATH_MESSAGE_SIZE-1
-       lda DEATH_MESSAGE,x
        ora #$80
        sta TEXT_LAST_ROW,x
        dex
        bpl -
        tya
        and #$0f
        ora #'0' + $80
        cmp #'9' + $81
        bcc +
        adc #'A' - '9' - 2
+       sta TEXT_LAST_ROW+DEATH_MESSAGE_SIZE
        sta COLUMNS80_OFF
        bit TEXT_ON
        bit PAGE2_OFF
@halt   bit KEYBOARD
        jmp @halt

DEATH_MESSAGE
        !text "SYSTEM FAILURE: RESTART. ERROR $0"
DEATH_MESSAGE_SIZE = * - DEATH_MESSAGE
