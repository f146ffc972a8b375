; The ways into the interpreter from 6502 code that has fixed addresses.

; JSR $03D0 runs the bytecode that follows it.
interpretInline
    bit CARD_IN
    pla
    sta IPL
    pla
    sta IPH
    ldy #1
    jmp fetch

; A stub jumps here for a function in auxiliary memory.
; In: A, Y = its address, high and low
enterAuxiliary
    bit CARD_IN
    jmp runAuxiliary
