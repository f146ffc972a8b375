; Addition, bitwise operators and shifts.

opADD
    +addTop
    jmp next

opSUB
    inx
    lda ESTKL,x
    sec
    sbc ESTKL - 1,x
    sta ESTKL,x
    lda ESTKH,x
    sbc ESTKH - 1,x
    sta ESTKH,x
    jmp next

opIDXW
    sty IPY
    lda ESTKL,x
    asl
    sta count
    lda ESTKH,x
    inx
; In: count = twice an index's low byte, with its carry; A = the index's high byte
addDoubled
    rol
addWord                         ; In: count and A, low and high
    tay
    lda count
    clc
    adc ESTKL,x
    sta ESTKL,x
    tya
    adc ESTKH,x
    jmp storeHigh

opADDI
    iny
    lda (IP),y
    clc
    adc ESTKL,x
    sta ESTKL,x
    bcs carryUp
    jmp next

opINCR
    inc ESTKL,x
    beq carryUp
    jmp next
carryUp
    inc ESTKH,x
    jmp next

opSUBI
    iny
    lda ESTKL,x
    sec
    sbc (IP),y
    sta ESTKL,x
    bcc @borrow
    jmp next
@borrow
    dec ESTKH,x
    jmp next

opDECR
    lda ESTKL,x
    bne @low
    dec ESTKH,x
@low
    dec ESTKL,x
    jmp next

opNEG
    jsr negate
    jmp next

; Negates the top of the stack. Clobbers: A
negate
    lda #0
    sec
    sbc ESTKL,x
    sta ESTKL,x
    lda #0
    sbc ESTKH,x
    sta ESTKH,x
    rts

opANDI
    iny
    lda (IP),y
    and ESTKL,x
    sta ESTKL,x
    lda #0
    sta ESTKH,x
    jmp next

opORI
    iny
    lda (IP),y
    ora ESTKL,x
    sta ESTKL,x
    jmp next

opAND
    lda ESTKL,x
    inx
    and ESTKL,x
    sta ESTKL,x
    lda ESTKH - 1,x
    and ESTKH,x
    sta ESTKH,x
    jmp next

opOR
    lda ESTKL,x
    inx
    ora ESTKL,x
    sta ESTKL,x
    lda ESTKH - 1,x
    ora ESTKH,x
    sta ESTKH,x
    jmp next

opCOMP
    dex
    lda #$FF
    sta ESTKL,x
    sta ESTKH,x
opXOR
    lda ESTKL,x
    inx
    eor ESTKL,x
    sta ESTKL,x
    lda ESTKH - 1,x
    eor ESTKH,x
    sta ESTKH,x
    jmp next

; Both shifts move whole bytes first, and keep the high byte in A.
opSHL
    sty IPY
    lda ESTKL,x
    inx
@bytes
    cmp #8
    bcc @bits
    sbc #8
    ldy ESTKL,x
    sty ESTKH,x
    ldy #0
    sty ESTKL,x
    beq @bytes
@bits
    tay
    beq shifted
    lda ESTKH,x
@bit
    asl ESTKL,x
    rol
    dey
    bne @bit
    jmp storeHigh
shifted
    jmp resume

opSHR
    sty IPY
    lda ESTKL,x
    inx
@bytes
    cmp #8
    bcc @bits
    sbc #8
    ldy ESTKH,x
    sty ESTKL,x
    bmi @negative
    ldy #0
    beq @extend
@negative
    ldy #$FF
@extend
    sty ESTKH,x
    bcs @bytes                  ; Always
@bits
    tay
    beq shifted
    lda ESTKH,x
@bit
    cmp #$80
    ror
    ror ESTKL,x
    dey
    bne @bit
    jmp storeHigh
