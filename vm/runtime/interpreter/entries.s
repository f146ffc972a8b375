; The ways into the interpreter that are in page 3.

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

; divmod(dividend, divisor)#2. PLFORTH finds the interpreter in this JSR.
divmod
    jsr interpretInline
    !byte DIVMOD_OPCODE, RET_OPCODE
