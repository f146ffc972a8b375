; The dispatch table: one page of handler addresses, in opcode order, for each bank.
; The build checks it against common/bytecodes.ts.

!macro handlers .auxiliary, .inMain, .inAuxiliary {
    !if .auxiliary {
        !word .inAuxiliary
    } else {
        !word .inMain
    }
}

; Gives the next free opcode a name. Only quicken.s writes these.
!macro private ~.name, .handler {
    .name = <*
    !word .handler
}

!macro dispatchTable .aux {
    !for .constant, 0, 15 {
        !word opCN
    }
    !word opMINUS1, opBREQ
    +handlers .aux, opBRNE, auxBRNE
    +handlers .aux, opLA, auxLA
    !word opLLA, opCB, opCW
    +handlers .aux, opCS, auxCS
    !word opDROP, opDROP2, opDUP, opDIVMOD, opADDI, opSUBI, opANDI, opORI
    !word opISEQ, opISNE, opISGT, opISLT, opISGE, opISLE
    +handlers .aux, opBRFLS, auxBRFLS
    +handlers .aux, opBRTRU, auxBRTRU
    +handlers .aux, opBRNCH, auxBRNCH
    +handlers .aux, opSEL, auxSEL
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
    !word opBRGT, opBRLT
    +handlers .aux, opINCBRLE, auxINCBRLE
    !word opADDBRLE, opDECBRGE, opSUBBRGE
    +handlers .aux, opBRAND, auxBRAND
    !word opBROR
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

    +private ~JUMP_IF_TRUE, jumpIfTrue
    +private ~JUMP_IF_UNEQUAL, jumpIfUnequal
    +private ~JUMP_AND, jumpAnd
    +private ~JUMP_TO_LOOP, jumpToLoop
    +private ~JUMP_TO_CASES, jumpToCases

    +private ~LOCAL, pushLocal
    +private ~TWO_LOCALS, pushTwoLocals
    +private ~LOCAL_AND_SMALL, pushLocalAndSmall
    +private ~LOCAL_PLUS, pushLocalPlus
    +private ~LOCAL_MINUS, pushLocalMinus
    +private ~LOCAL_LESS_ONE, pushLocalLessOne
    +private ~COPY_LOCAL, copyLocal
    +private ~INCREMENT_LOCAL, incrementLocal
    +private ~DECREMENT_LOCAL, decrementLocal

    +private ~POINTED_BYTE, loadPointed
    +private ~POINTED_WORD, loadPointed
    +private ~FIELD_BYTE, loadField
    +private ~FIELD_WORD, loadField
    +private ~POINTED_ELEMENT, loadPointedElement

    +private ~LOAD_BYTE_BY_BYTE, byteArrayByByte
    +private ~STORE_BYTE_BY_BYTE, byteArrayByByte
    +private ~LOAD_BYTE_BY_WORD, byteArrayByWord
    +private ~STORE_BYTE_BY_WORD, byteArrayByWord
    +private ~WORD_BY_BYTE, wordArrayByByte
    +private ~LOAD_WORD_BY_WORD, wordArrayByWord
    +private ~STORE_WORD_BY_WORD, wordArrayByWord

    !word badOpcode, badOpcode, badOpcode
    !assert * = RESIDENT_ORIGIN + 256, "every even opcode needs a handler"
}
