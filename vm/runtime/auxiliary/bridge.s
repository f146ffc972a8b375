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

; Calls a routine in auxiliary memory, if there is any.
; In: A, Y = its address, low and high
callAuxiliary
    sta TMPL
    sty TMPH
    lda auxiliaryTop + 1
    beq @done
    php
    sei
    sta READ_AUX
    jsr JMPTMP
    sta WRITE_MAIN
    sta READ_MAIN
    plp
@done
    rts

; Ends such a routine by copying count bytes from SRC in main memory to DST in auxiliary memory.
copyToAuxiliary
    sta READ_MAIN
    sta WRITE_AUX
    jmp copyMemory
