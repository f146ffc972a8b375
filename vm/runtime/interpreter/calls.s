; Calls and returns, for bytecode in main memory. A call takes four bytes of 6502 stack.

opICAL
    lda ESTKL,x
    sta callInstruction + 1
    lda ESTKH,x
    sta callInstruction + 2
    inx
    bpl callOperand             ; Always

opCALL
    +wordOperand callInstruction + 1
callOperand
    +pushNextAddress
callInstruction
    jsr $FFFF
mainReturn
    pla
    sta IPH
    pla
    sta IPL
    ldy #0
    jmp fetch

; A stub jumps here for a function in main memory.
; In: A, Y = its address, high and low
enterMain
    sta IPH
    sty IPL
    bit CARD_IN
    ldy #0
    lda (IP),y
    cmp plainEnter
    bne @other
    jmp enterFrame
@other
    jmp dispatch

opLEAVE
    iny
    lda (IP),y
    clc
    adc IFPL
    sta IFPL
    bcs @nextPage
    rts
@nextPage
    inc IFPH
opRET
    rts

opNATV
    tya
    sec
    adc IPL
    sta IPL
    bcc @go
    inc IPH
@go
    jmp (IP)
