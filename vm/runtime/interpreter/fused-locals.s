; Fused sequences that compute with local words. Each starts with LLW; quicken.s has the list.

pushTwoLocals                   ; LLW LLW
    +frameOperandAndSkip
    dex
    lda (IFP),y
    sta ESTKL,x
    iny
    lda (IFP),y
    sta ESTKH,x
    ldy IPY
pushLocal                       ; LLW
    +frameOperand
    dex
    lda (IFP),y
    sta ESTKL,x
    iny
    lda (IFP),y
    jmp storeHigh

pushLocalAndSmall               ; LLW CN
    +frameOperandAndSkip
    dex
    lda (IFP),y
    sta ESTKL,x
    iny
    lda (IFP),y
    sta ESTKH,x
    ldy IPY
    lda (IP),y
    lsr
    dex
    sta ESTKL,x
    lda #0
    sta ESTKH,x
    jmp next

pushLocalPlus                   ; LLW ADDI
    +twoOperands
    dex
    lda (IFP),y
    clc
    adc count
    sta ESTKL,x
    iny
    lda (IFP),y
    adc #0
    jmp storeHigh

pushLocalMinus                  ; LLW SUBI
    +twoOperands
    dex
    lda (IFP),y
    sec
    sbc count
    jmp storeDifference

pushLocalLessOne                ; LLW DECR
    +frameOperandAndSkip
    dex
    lda (IFP),y
    sec
    sbc #1
storeDifference
    sta ESTKL,x
    iny
    lda (IFP),y
    sbc #0
    jmp storeHigh

copyLocal                       ; LLW SLW
    +twoOperands
    lda (IFP),y
    sta work
    iny
    lda (IFP),y
    ldy count
    iny
    sta (IFP),y
    dey
    lda work
storeLocalAndResume
    sta (IFP),y
    ldy IPY
    bmi @rebase
    jmp next
@rebase
    jmp rebase

incrementLocal                  ; LLW INCR SLW, of one local
    iny
    iny
    iny
    +frameOperand
    sec
    lda (IFP),y
    adc #0
    bcc storeLocalAndResume
    sta (IFP),y
    iny
    lda (IFP),y
    adc #0
    jmp storeLocalAndResume

decrementLocal                  ; LLW DECR SLW, of one local
    iny
    iny
    iny
    +frameOperand
    clc
    lda (IFP),y
    sbc #0
    bcs storeLocalAndResume
    sta (IFP),y
    iny
    lda (IFP),y
    sbc #0
    jmp storeLocalAndResume
