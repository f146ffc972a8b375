; Handlers that read data or call out, for bytecode in auxiliary memory. They live there too.

; Points (work),Y at a frame variable, and parks the old Y.
!macro localOperand {
    +frameOperand
    lda IFPL
    sta work
    lda IFPH
    sta work + 1
}

; The same for a global variable.
!macro globalOperand {
    +wordOperand work
    sty IPY
    ldy #0
}

; The same for the address on top of the stack.
!macro stackOperand {
    lda ESTKL,x
    sta work
    lda ESTKH,x
    sta work + 1
    sty IPY
    ldy #0
}

; These do what their names say with the variable at (work),Y, then resume.
!macro loadMainByte {
    jsr readMainByte
    sta ESTKL,x
    lda #0
    jmp storeHigh
}

!macro loadMainWord {
    jsr readMainWord
    ldy count
    sty ESTKL,x
    jmp storeHigh
}

auxLB
    +stackOperand
    +loadMainByte

auxLW
    +stackOperand
    +loadMainWord

auxLLB
    +localOperand
    dex
    +loadMainByte

auxLLW
    +frameOperand
    dex
    jmp pushLocalFromMain

auxLAB
    +globalOperand
    dex
    +loadMainByte

auxLAW
    +globalOperand
    dex
    +loadMainWord

auxADDAB
    +globalOperand
    beq addMainByte             ; Always
auxADDLB
    +localOperand
addMainByte
    jsr readMainByte
addAuxiliaryByte
    clc
    adc ESTKL,x
    sta ESTKL,x
    lda #0
    adc ESTKH,x
    jmp storeHigh

auxIDXAB
    +globalOperand
    beq indexByMainByte         ; Always
auxIDXLB
    +localOperand
indexByMainByte
    jsr readMainByte
    asl
    bcc addAuxiliaryByte
    inc ESTKH,x
    bcs addAuxiliaryByte

auxADDAW
    +globalOperand
    beq addMainWord             ; Always
auxADDLW
    +localOperand
addMainWord
    jsr readMainWord
    jmp addWord

auxIDXAW
    +globalOperand
    beq indexByMainWord         ; Always
auxIDXLW
    +localOperand
indexByMainWord
    jsr readMainWord
    asl count
    jmp addDoubled

auxICAL
    lda ESTKL,x
    sta TMPL
    lda ESTKH,x
    sta TMPH
    inx
    bpl callTmp                 ; Always
auxCALL
    +wordOperand TMP
callTmp
    +pushNextAddress
    jmp callFromAuxiliary

auxLEAVE
    iny
    lda (IP),y
    clc
    adc IFPL
    sta IFPL
    bcc @done
    inc IFPH
@done
    jmp returnToMain

; 6502 code cannot run from here: it expects main memory.
auxNATV = badOpcode

; Sequences are not fused here, but branches are rewritten as they are in main memory.
auxLA = opCW

!macro rewriteInAuxiliary .handler {
    sta WRITE_AUX
    jmp .handler
}
auxBRNCH
    +rewriteInAuxiliary opBRNCH
auxBRFLS
    +rewriteInAuxiliary opBRFLS
auxBRTRU
    +rewriteInAuxiliary opBRTRU
auxBRNE
    +rewriteInAuxiliary opBRNE
auxBRAND
    +rewriteInAuxiliary opBRAND
auxINCBRLE
    +rewriteInAuxiliary opINCBRLE
auxSEL
    +rewriteInAuxiliary opSEL
