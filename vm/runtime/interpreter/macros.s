; The dispatch table, and the pieces that handlers share in line.

ENTER_OPCODE    = $58
BRFLS_OPCODE    = $4C
BRTRU_OPCODE    = $4E
BRAND_OPCODE    = $AC
DIVMOD_OPCODE   = $36
RET_OPCODE      = $5C
NEVER_AN_OPCODE = $FF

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

; Sets IP to the target of the branch operand after Y, and Y to 0.
; In: A = IPL + Y + 1 and Y at the operand, with the carry clear
!macro addBranchOffset {
    adc (IP),y
    sta work
    iny
    lda (IP),y
    adc IPH
    sta IPH
    lda work
    sta IPL
    ldy #0
}

!macro handlers .auxiliary, .inMain, .inAuxiliary {
    !if .auxiliary {
        !word .inAuxiliary
    } else {
        !word .inMain
    }
}

; One page of handler addresses, in opcode order. The build checks it against common/bytecodes.ts.
!macro dispatchTable .aux {
    !for .constant, 0, 15 {
        !word opCN
    }
    !word opMINUS1, opBREQ, opBRNE, opLA, opLLA, opCB, opCW
    +handlers .aux, opCS, auxCS
    !word opDROP, opDROP2, opDUP, opDIVMOD, opADDI, opSUBI, opANDI, opORI
    !word opISEQ, opISNE, opISGT, opISLT, opISGE, opISLE, opBRFLS, opBRTRU
    !word opBRNCH, opSEL
    +handlers .aux, opCALL, auxCALL
    +handlers .aux, opICAL, auxICAL
    +handlers .aux, opENTER, auxENTER
    +handlers .aux, opLEAVE, auxLEAVE
    +handlers .aux, opRET, auxRET
    !word opCFFB
    +handlers .aux, opLB, auxLB
    +handlers .aux, opLW, auxLW
    +handlers .aux, opLLB, auxLLB
    +handlers .aux, opLLW, auxLLW
    +handlers .aux, opLAB, auxLAB
    +handlers .aux, opLAW, auxLAW
    !word opDLB, opDLW, opSB, opSW, opSLB, opSLW, opSAB, opSAW, opDAB, opDAW
    !word opLNOT, opADD, opSUB, opMUL, opDIV, opMOD, opINCR, opDECR
    !word opNEG, opCOMP, opAND, opOR, opXOR, opSHL, opSHR, opIDXW
    !word opBRGT, opBRLT, opINCBRLE, opADDBRLE, opDECBRGE, opSUBBRGE, opBRAND, opBROR
    +handlers .aux, opADDLB, auxADDLB
    +handlers .aux, opADDLW, auxADDLW
    +handlers .aux, opADDAB, auxADDAB
    +handlers .aux, opADDAW, auxADDAW
    +handlers .aux, opIDXLB, auxIDXLB
    +handlers .aux, opIDXLW, auxIDXLW
    +handlers .aux, opIDXAB, auxIDXAB
    +handlers .aux, opIDXAW, auxIDXAW
    +handlers .aux, opNATV, auxNATV
    !word opJUMPZ, opJUMP
    !for .unused, 1, (RESIDENT_ORIGIN + 256 - *) / 2 {
        !word badOpcode
    }
}
