; Fused sequences that reach memory through a local: a pointer, or an index into a global array.
; Each leaves the address as (work),Y. Where two opcodes share a handler, the second is the higher.

loadPointed                     ; LLW LB or LW
    cmp #POINTED_WORD
    +frameOperandAndSkip
    +readLocal work
    ldy #0
    bcs @word
    jmp pushByteAtWork
@word
    jmp pushWordAtWork

loadPointedElement              ; LLW ADDLB LB
    +twoOperands
    +readLocal work
    inc IPY
    ldy count
    lda (IFP),y
    tay
    jmp pushByteAtWork

loadField                       ; LLW ADDI LB or LW
    cmp #FIELD_WORD
    +twoOperands
    +readLocal work
    inc IPY
    ldy count
    bcs @word
    jmp pushByteAtWork
@word
    dex
    lda (work),y
    sta ESTKL,x
    iny
    bne @high
    inc work + 1
@high
    lda (work),y
    jmp storeHigh

; Reads the operands of LA and of the instruction after it, and parks Y at the third.
; Out: work = the array, Y = the index's frame offset. Keeps the carry
!macro arrayOperands {
    iny
    lda (IP),y
    sta work
    iny
    bmi plainAddress
    lda (IP),y
    sta work + 1
    iny
    +frameOperandAndSkip
}

byteArrayByByte                 ; LA ADDLB LB or SB
    cmp #STORE_BYTE_BY_BYTE
    +arrayOperands
    lda (IFP),y
    tay
    bcs storeElementByte
    jmp pushByteAtWork

byteArrayByWord                 ; LA ADDLW LB or SB
    sta spare
    +arrayOperands
    iny
    lda (IFP),y
    clc
    adc work + 1
    sta work + 1
    dey
    lda (IFP),y
    tay
    lda spare
    cmp #STORE_BYTE_BY_WORD
    bcs storeElementByte
    jmp pushByteAtWork
storeElementByte
    jmp popByteToWork

; Y is due to be brought back in range, which the plain instruction does.
plainAddress
    dey
    dey
    jmp opCW

wordArrayByByte                 ; LA IDXLB LW
    +arrayOperands
    lda (IFP),y
    asl
    tay
    bcc @load
    inc work + 1
@load
    jmp pushWordAtWork

wordArrayByWord                 ; LA IDXLW LW or SW
    sta spare
    +arrayOperands
    lda (IFP),y
    asl
    sta count
    iny
    lda (IFP),y
    rol
    clc
    adc work + 1
    sta work + 1
    ldy count
    lda spare
    cmp #STORE_WORD_BY_WORD
    bcs @store
    jmp pushWordAtWork
@store
    jmp popWordToWork
