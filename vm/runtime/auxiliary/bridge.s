; The parts of the auxiliary interpreter that switch banks, and so must be in the card.
;
; Interrupts are masked while auxiliary memory is readable, since their handlers are in main memory.

; Calls the function at TMP.
; In: the address to come back to is on the 6502 stack
callFromAuxiliary
    jsr returnToMain
    jsr JMPTMP
auxiliaryReturn
    pla
    sta IPH
    pla
    tay
    lda IPH

; In: A, Y = the bytecode's address, high and low
runAuxiliary
    sta IPH
    sty IPL
    php
    pla
    sta callerStatus
    sei
    sta READ_AUX
    ldy #0
    jmp fetch

auxRET
returnToMain
    sta READ_MAIN
    lda callerStatus
    pha
    plp
    rts

; Out: A = the byte at (work),Y in main memory
readMainByte
    sta READ_MAIN
    lda (work),y
    sta READ_AUX
    rts

; Out: count = the low byte and A = the high byte of the word at (work),Y in main memory
readMainWord
    sta READ_MAIN
    lda (work),y
    sta count
    iny
    lda (work),y
    sta READ_AUX
    rts

; The commonest instruction has a way of its own. In: Y = the frame offset
pushLocalFromMain
    sta READ_MAIN
    lda (IFP),y
    sta ESTKL,x
    iny
    lda (IFP),y
    sta READ_AUX
    jmp storeHigh
