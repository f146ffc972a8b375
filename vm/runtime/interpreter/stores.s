; Stores. Writes go to main memory whichever bank the bytecode is read from.

; The address's low byte is copied beside its high byte, into a free slot, to make a pointer.
opSB
    lda ESTKL,x
    sta ESTKH - 1,x
    lda ESTKL + 1,x
    sta (ESTKH - 1,x)
opDROP2
    inx
opDROP
    inx
    jmp next

opSW
    lda ESTKL,x
    sta ESTKH - 1,x
    lda ESTKL + 1,x
    sta (ESTKH - 1,x)
    lda ESTKH + 1,x
    inc ESTKH - 1,x
    bne @high
    inc ESTKH,x
@high
    sta (ESTKH - 1,x)
    inx
    inx
    jmp next

opSLB
    +frameOperand
    lda ESTKL,x
    sta (IFP),y
    inx
    ldy IPY
    bmi rebaseAfterStore
    jmp next

opSLW
    +frameOperand
    lda ESTKL,x
    sta (IFP),y
    iny
    lda ESTKH,x
    sta (IFP),y
    inx
resumeAfterStore
    ldy IPY
    bmi rebaseAfterStore
    jmp next
rebaseAfterStore
    jmp rebase

opDAW
    dex
    lda ESTKL + 1,x
    sta ESTKL,x
    lda ESTKH + 1,x
    sta ESTKH,x
opSAW
    +wordOperand work
    sty IPY
    ldy #0
; Pops a word into (work),Y, and resumes.
popWordToWork
    lda ESTKL,x
    sta (work),y
    iny
    lda ESTKH,x
    sta (work),y
    inx
    ldy IPY
    bmi rebaseAfterStore
    jmp next

opDAB
    lda #0
    sta ESTKH,x
    lda ESTKL,x
    dex
    sta ESTKL,x
opSAB
    +wordOperand work
    sty IPY
    ldy #0
popByteToWork
    lda ESTKL,x
    sta (work),y
    inx
    ldy IPY
    bmi rebaseAfterStore
    jmp next

opDLB
    +frameOperand
    lda ESTKL,x
    sta (IFP),y
    lda #0
    jmp storeHigh

opDLW
    +frameOperand
    lda ESTKL,x
    sta (IFP),y
    iny
    lda ESTKH,x
    sta (IFP),y
    jmp resume
