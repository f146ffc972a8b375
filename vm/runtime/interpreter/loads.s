; Loads, for bytecode in main memory. auxiliary/handlers.s has their twins.

opLB
    lda ESTKL,x
    sta ESTKH - 1,x
    lda (ESTKH - 1,x)
    sta ESTKL,x
    lda #0
    sta ESTKH,x
    jmp next

opLW
    lda ESTKL,x
    sta ESTKH - 1,x
    lda (ESTKH - 1,x)
    sta ESTKL,x
    inc ESTKH - 1,x
    beq @nextPage
@high
    lda (ESTKH - 1,x)
    sta ESTKH,x
    jmp next
@nextPage
    inc ESTKH,x
    jmp @high

opLLB
    +frameOperand
    dex
    lda (IFP),y
    sta ESTKL,x
    lda #0
    jmp storeHigh

opLAB
    +wordOperand work
    sty IPY
    ldy #0
; Pushes the byte at (work),Y, and resumes.
pushByteAtWork
    dex
    lda (work),y
    sta ESTKL,x
    lda #0
    jmp storeHigh

opLAW
    +wordOperand work
    sty IPY
    ldy #0
pushWordAtWork
    dex
    lda (work),y
    sta ESTKL,x
    iny
    lda (work),y
    jmp storeHigh

opADDLB
    +frameOperand
    lda (IFP),y
addByteAndResume
    clc
    adc ESTKL,x
    sta ESTKL,x
    bcc @done
    inc ESTKH,x
@done
    jmp resume

opADDAB
    +wordOperand work
    sty IPY
    ldy #0
    lda (work),y
    jmp addByteAndResume

opADDLW
    +frameOperand
    lda (IFP),y
    clc
    adc ESTKL,x
    sta ESTKL,x
    iny
    lda (IFP),y
    adc ESTKH,x
    jmp storeHigh

opADDAW
    +wordOperand work
    sty IPY
    ldy #0
    lda (work),y
    clc
    adc ESTKL,x
    sta ESTKL,x
    iny
    lda (work),y
    adc ESTKH,x
    jmp storeHigh

opIDXAB
    +wordOperand work
    sty IPY
    ldy #0
    lda (work),y
    jmp indexByByte

opIDXLB
    +frameOperand
    lda (IFP),y
indexByByte
    asl
    bcc addByteAndResume
    inc ESTKH,x
    bcs addByteAndResume

opIDXLW
    +frameOperand
    lda (IFP),y
    asl
    sta count
    iny
    lda (IFP),y
    jmp addDoubled

opIDXAW
    +wordOperand work
    sty IPY
    ldy #0
    lda (work),y
    asl
    sta count
    iny
    lda (work),y
    jmp addDoubled

; The string stays where it is. IP moves past it, so any length can be run.
opCS
    dex
    tya
    sec
    adc IPL
    sta IPL
    sta ESTKL,x
    lda IPH
    adc #0
    sta IPH
    sta ESTKH,x
    ldy #0
    lda (IP),y
    tay
    jmp rebase
