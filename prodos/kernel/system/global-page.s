; The system global page. Programs know its variables by address; the code in it is all that can switch the card.

MLI     jmp enter_mli
        jmp reset_from_card
clock_hook
        rts                     ; becomes a JMP when there is a clock
        !word clock_driver
        jmp fail
        jmp system_death
last_error
        !byte 0

        !assert * = $bf10, "the driver table has moved"
drivers !for .unit, 0, 15 {
        !word no_device
}
last_unit
        !byte 0
last_device
        !byte $ff               ; the number of devices, less 1
devices !fill 14, 0             ; searched from the end

; In: X = card switch. Clobbers X.
leave_mli
        cmp CARD_SWITCHES,x
        ldx caller_x
        rti

interrupt_through_rom
        bit CARD_SWITCHES+CARD_ROM
        jmp (CPU_IRQ)

reset_from_card
        bit CARD_SWITCHES+CARD_ROM
        jmp (CPU_RESET)

        !fill $bf58 - *, 0
used_pages                      ; a bit for each page; bit 7 is the lowest
        !byte %11000000
        !fill 22, 0
        !byte %00000001
USED_PAGES_SIZE = * - used_pages
buffer_addresses
        !fill 2 * MAX_FILES, 0
handlers
        !fill 2 * MAX_HANDLERS, 0
interrupted_a
        !byte 0
interrupted_x
        !byte 0
interrupted_y
        !byte 0
        !fill 5, 0              ; where ProDOS 8 notes S, P, the bank and the address

        !assert * = $bf90, "the date has moved"
date_and_time
        !fill 4, 0
level   !byte 0
keep_backup_bit
        !byte 0
        !word 0
machine_id
        !byte 0
slots_with_roms
        !byte 0
prefix_length
        !byte 0
mli_active
        !byte 0
return_address
        !word 0
caller_x
        !byte 0
caller_y
        !byte 0

        !assert * = $bfa0, "the bank-switching code has moved"
enter_mli
        php
        sei
        stx caller_x
        jsr switch_kernel_in
        jmp dispatch

; Out: X = the card switch that brings back what was there. Clobbers A.
switch_kernel_in
        ldx #CARD_ROM
        lda CARD_MARK
card_mark_operand = * + 1
        cmp #0
        bne @switch
        ldx #CARD_BANK2
        lda BANK1_SIGNATURE
        cmp #<SIGNATURE
        bne @switch
        lda BANK1_SIGNATURE+1
        cmp #>SIGNATURE
        bne @switch
        ldx #CARD_BANK1
@switch bit CARD_SWITCHES+CARD_BANK1
        bit CARD_SWITCHES+CARD_BANK1
        rts

; The ROM's interrupt handler comes here, through IRQ_VECTOR.
interrupt_from_rom
        stx interrupted_x
        jsr switch_kernel_in
        jsr poll_handlers
        cmp CARD_SWITCHES,x
        ldx interrupted_x
        rti

; And returns here, if interrupt_from_card sent it. The stack holds what that routine saved.
interrupt_to_card
        jsr switch_kernel_in
        jmp resume_in_card

        !fill $bffc - *, 0
        !byte 0, 0              ; for the system program's version
        !byte 0
        !byte 8                 ; the kernel's version: what ProDOS 8 1.9 reports
