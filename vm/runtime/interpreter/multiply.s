; Multiplication and division. Both take time by the size of their operands.

; The smaller operand is the multiplier, and each loop stops after its highest bit.
opMUL
    sty IPY
    lda ESTKH,x
    bpl @order
    jsr negate                  ; -a * -b: a small negative multiplier becomes a short one
    inx
    jsr negate
    dex
@order
    inx
    lda ESTKL - 1,x
    cmp ESTKL,x
    lda ESTKH - 1,x
    sbc ESTKH,x
    bcc @topIsSmaller
    lda ESTKL - 1,x
    sta work
    lda ESTKH - 1,x
    sta work + 1
    ldy ESTKL,x
    lda ESTKH,x
    bcs @multiply
@topIsSmaller
    lda ESTKL,x
    sta work
    lda ESTKH,x
    sta work + 1
    ldy ESTKL - 1,x
    lda ESTKH - 1,x
@multiply                       ; work times A (high) and Y (low), into count
    beq @lowByte
    sta count
    lda work
    sta spare
    lda #0
    beq @nextHighBit
@addHigh
    clc
    adc spare
@shiftHigh
    asl spare
@nextHighBit
    lsr count
    bcs @addHigh
    bne @shiftHigh
@lowByte
    sta count + 1
    lda #0
    sta count
    tya
    jmp @nextBit
@add
    tay
    clc
    lda count
    adc work
    sta count
    lda count + 1
    adc work + 1
    sta count + 1
    tya
    beq @done
@shift
    asl work
    rol work + 1
@nextBit
    lsr
    bcs @add
    bne @shift
@done
    lda count
    sta ESTKL,x
    lda count + 1
    jmp storeHigh

opMOD
    jsr divide
    lda ESTKL,x
    inx
    sta ESTKL,x
    lda ESTKH - 1,x
    jmp storeHigh

opDIV
    jsr divide
    inx
    jmp resume

opDIVMOD
    jsr divide
    jmp resume

; Replaces dividend and divisor by quotient and remainder, rounding toward zero.
; Out: Y parked in IPY
divide
    sty IPY
    lda ESTKH,x
    ora ESTKH + 1,x
    bpl divideUnsigned
    lda ESTKH + 1,x
    pha                         ; The remainder's sign
    eor ESTKH,x
    pha                         ; The quotient's
    lda ESTKH,x
    jsr negateIfNegative
    inx
    lda ESTKH,x
    jsr negateIfNegative
    dex
    jsr divideUnsigned
    inx
    pla
    jsr negateIfNegative
    dex
    pla
negateIfNegative
    bpl @done
    jmp negate
@done
    rts

; The same for unsigned numbers up to $8000. Clobbers: A, Y
divideUnsigned
    lda ESTKH,x
    bne @wide
    lda ESTKH + 1,x
    cmp ESTKL,x
    ldy #0
    sty ESTKH + 1,x
    bcc @lowByte                ; The quotient fits a byte
    sta work
    tya
    jsr @byte
    ldy work
    sty ESTKH + 1,x
@lowByte
    ldy ESTKL + 1,x
    sty work
    jsr @byte
    sta ESTKL,x
@quotient
    lda work
    sta ESTKL + 1,x
    rts

@byte                           ; Divides A:work by a one-byte divisor: quotient in work, remainder in A
    ldy #8
    asl work
@byteBit
    rol
    bcs @subtract
    cmp ESTKL,x
    bcc @byteNext
@subtract
    sbc ESTKL,x
    sec
@byteNext
    rol work
    dey
    bne @byteBit
    rts

@wide                           ; A divisor over 255 leaves a one-byte quotient; count is the remainder
    lda ESTKH + 1,x
    sta count
    lda ESTKL + 1,x
    asl
    sta work
    lda #0
    sta count + 1
    sta ESTKH + 1,x
    ldy #8
@wideBit
    rol count
    rol count + 1
    lda count
    cmp ESTKL,x
    lda count + 1
    sbc ESTKH,x
    bcc @wideNext
    sta count + 1
    lda count
    sbc ESTKL,x
    sta count
    sec
@wideNext
    rol work
    dey
    bne @wideBit
    lda count
    sta ESTKL,x
    lda count + 1
    sta ESTKH,x
    jmp @quotient
