; The pieces that handlers share in line.

; Reads a word operand into a zero-page word. Out: Y at its second byte
!macro wordOperand .target {
    iny
    lda (IP),y
    sta .target
    iny
    lda (IP),y
    sta .target + 1
}

; Reads a frame offset into Y, and parks the old Y for `resume`.
!macro frameOperand {
    iny
    lda (IP),y
    sty IPY
    tay
}

; Sets IP to the address after Y, and Y to 0.
!macro jumpToOperand {
    iny
    lda (IP),y
    sta work
    iny
    lda (IP),y
    sta IPH
    lda work
    sta IPL
    ldy #0
}

; Reads the local at frame offset Y into a zero-page word. Keeps the carry
!macro readLocal .target {
    lda (IFP),y
    sta .target
    iny
    lda (IFP),y
    sta .target + 1
}

; Reads the operands of two instructions in a row, and parks Y.
; Out: Y = the first, count = the second
!macro twoOperands {
    iny
    iny
    iny
    sty IPY
    lda (IP),y
    sta count
    dey
    dey
    lda (IP),y
    tay
}

; frameOperand, also stepping over the one-byte instruction that follows.
!macro frameOperandAndSkip {
    iny
    lda (IP),y
    iny
    sty IPY
    tay
}

; Pushes the address of the instruction after Y on the 6502 stack.
!macro pushNextAddress {
    tya
    sec
    adc IPL
    pha
    lda IPH
    adc #0
    pha
}

; Pops a word and adds it to the one below.
!macro addTop {
    lda ESTKL,x
    inx
    clc
    adc ESTKL,x
    sta ESTKL,x
    lda ESTKH - 1,x
    adc ESTKH,x
    sta ESTKH,x
}
