; Constants, and the instructions that only rearrange the evaluation stack.

opCB
    iny
    lda (IP),y
    dex
    sta ESTKL,x
    lda #0
    sta ESTKH,x
    jmp next

opCN
    lsr
    dex
    sta ESTKL,x
    lda #0
    sta ESTKH,x
    jmp next

opMINUS1
    lda #$FF
    bne pushNegative
opCFFB
    iny
    lda (IP),y
pushNegative
    dex
    sta ESTKL,x
    lda #$FF
    sta ESTKH,x
    jmp next

opCW
    dex
    iny
    lda (IP),y
    sta ESTKL,x
    iny
    bmi @far
    lda (IP),y
    sta ESTKH,x
    jmp next
@far
    lda (IP),y
setHighAndRebase
    sta ESTKH,x
    jmp rebase

opLLA
    dex
    iny
    lda (IP),y
    clc
    adc IFPL
    sta ESTKL,x
    lda IFPH
    adc #0
    bcc setHighAndRebase        ; Always

opDUP
    dex
    lda ESTKL + 1,x
    sta ESTKL,x
    lda ESTKH + 1,x
    sta ESTKH,x
    jmp next

badOpcode
    sta READ_MAIN
    brk
