; Takes an MLI call to its routine, and its result back to the caller.

; Kinds of call.
CHANGES_DISK    = $80           ; changes a directory, so takes nothing about the disk on trust
TAKES_FILE      = $40           ; its first parameter is a reference number
TAKES_PATH      = $01           ; or a path
SHORT_LIST_SIZE = 6             ; no other kind of call has more bytes of input
ANY_COUNT       = $ff

!macro call .number, .count, .kind, .routine {
        !byte .number, .count, .kind
        !word .routine
}
CALL_SIZE = 5

; The commonest come first.
CALLS   +call $ca, 4, TAKES_FILE, mli_read
        +call $cb, 4, TAKES_FILE, mli_write
        +call $ce, 2, TAKES_FILE, mli_set_mark
        +call $cf, 2, TAKES_FILE, mli_get_mark
        +call $c8, 3, TAKES_PATH, mli_open
        +call $cc, 1, CHANGES_DISK, mli_close
        +call $d1, 2, TAKES_FILE, mli_get_eof
        +call $c4, 10, TAKES_PATH, mli_get_file_info
        +call $c9, 3, TAKES_FILE, mli_newline
        +call $cd, 1, CHANGES_DISK, mli_flush
        +call $d0, 2, TAKES_FILE | CHANGES_DISK, mli_set_eof
        +call $d2, 2, TAKES_FILE, mli_set_buffer
        +call $d3, 2, TAKES_FILE, mli_get_buffer
        +call $c0, 7, TAKES_PATH | CHANGES_DISK, mli_create
        +call $c1, 1, TAKES_PATH | CHANGES_DISK, mli_destroy
        +call $c2, 2, CHANGES_DISK, mli_rename
        +call $c3, 7, TAKES_PATH | CHANGES_DISK, mli_set_file_info
        +call $c5, 2, 0, mli_on_line
        +call $c6, 1, 0, mli_set_prefix
        +call $c7, 1, 0, mli_get_prefix
        +call $80, 3, 0, mli_read_block
        +call $81, 3, 0, mli_write_block
        +call $82, ANY_COUNT, 0, clock_hook
        +call $40, 2, 0, mli_alloc_interrupt
        +call $41, 1, 0, mli_dealloc_interrupt
        +call $65, 4, 0, mli_quit
CALLS_SIZE = * - CALLS

; In: X = the caller's card switch; the caller's flags and return address on the stack; interrupts masked.
dispatch
        cld
        stx caller_card
        sty caller_y
        lda #$80
        sta mli_active
        ldx #BORROWED_SIZE-1
-       lda BORROWED,x
        sta saved_zero_page,x
        dex
        bpl -
        pla
        and #FLAG_INTERRUPT
        sta caller_flags
        pla
        sta source
        clc
        adc #4                  ; past the JSR's last byte, the call number and the list's address
        sta return_address
        pla
        sta source+1
        adc #0
        sta return_address+1
        lda caller_flags
        pha
        plp
        +attempt run_call
        sei
        sta last_error
        ldx #BORROWED_SIZE-1
-       lda saved_zero_page,x
        sta BORROWED,x
        dex
        bpl -
        inx
        stx keep_backup_bit
        stx mli_active
        lda return_address+1    ; an interrupt handler may have changed it
        pha
        lda return_address
        pha
        lda last_error
        php
        pla
        and #$ff - FLAG_INTERRUPT
        ora caller_flags
        pha
        lda last_error
        ldx caller_card
        ldy caller_y
        jmp leave_mli

; In: source = the JSR's last byte.
run_call
        ldy #3
        lda (source),y
        sta caller_list+1
        dey
        lda (source),y
        sta caller_list
        dey
        lda (source),y
        sta call_number
        ldx #0
@search lda CALLS,x
        cmp call_number
        beq @found
        txa
        clc
        adc #CALL_SIZE
        tax
        cpx #CALLS_SIZE
        bcc @search
        +fail ERROR_CALL
@found  lda CALLS+2,x
        sta call_kind
        lda CALLS+3,x
        sta @jump+1
        lda CALLS+4,x
        sta @jump+2
        lda CALLS+1,x
        bmi @jump
        lda call_kind
        lsr
        ldy #SHORT_LIST_SIZE-1
        bcc +
        ldy #PARAMETERS_SIZE-1
+
-       lda (caller_list),y
        sta parameters,y
        dey
        bpl -
        cmp CALLS+1,x
        beq +
        +fail ERROR_COUNT
+       jsr drop_blocks_at_hand
        lda call_kind
        lsr
        bcc +
        jsr parse_first_path
+       bit call_kind
        bvc @jump
        lda parameters+1
        jsr select_file
@jump   jmp $ffff

; Calls a routine; if it fails, however deep down, control comes back here.
; In: A, Y = its address. Out: as the macro says.
attempt sta @call+1
        sty @call+2
        lda recovery_stack
        pha
        tsx
        stx recovery_stack
@call   jsr $ffff
        lda #0
        ; falls through

; In: A = error code.
fail    ldx recovery_stack
        txs
        tax
        pla
        sta recovery_stack
        cpx #1
        txa
        rts
