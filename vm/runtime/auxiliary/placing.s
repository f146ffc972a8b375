; The loader's choice of a bank for bytecode. Only a 128K machine needs it, so it lives in auxiliary memory.

; The reference's 128K build has this much main memory for data, and all bytecode in auxiliary memory.
; Bytecode may take our surplus over that, and no more: then whatever fits there fits here.
REFERENCE_128K_FREE     = $8C3D
REFERENCE_SYMBOLS       = $0600 ; Which it keeps outside the heap
MAIN_BYTECODE_ALLOWANCE = FRAMES_TOP - HEAP_LIMIT - REFERENCE_128K_FREE - REFERENCE_SYMBOLS

; Out: count = the low byte and A = the high byte of a word of systemState
!macro readState .variable {
    ldy #.variable - systemState
    jsr readStateWord
}

readStateWord
    lda #<systemState
    sta work
    lda #>systemState
    sta work + 1
    jmp readMainWord

; Out: count = the bytecode's size; carry clear if there is none
measureBytecode
    lda segmentLength + 1
    clc
    adc #>LINK_ORIGIN
    tay
    lda segmentLength
    sec
    sbc bytecodeStart
    sta count
    tya
    sbc bytecodeStart + 1
    sta count + 1
    rts

; Bytecode runs faster in main memory, and stays there until its allowance is used up.
; Out: codeIsAuxiliary, codeDisplacement
chooseBank
    +readState mainBytecodeRoom
    sta SRCH
    lda count
    sta SRCL
    jsr measureBytecode
    bcc @done
    lda SRCL
    sbc count
    tay
    lda SRCH
    sbc count + 1
    bcc allocateAuxiliary
    sty mainBytecodeRoom
    sta mainBytecodeRoom + 1
@done
    rts

; If auxiliary memory is full or reserved too, the bytecode stays where it is.
allocateAuxiliary
    +readState auxiliaryTop
    sta SRCH
    lda count
    sta SRCL
    +readState systemFlags
    and #>RESERVE_AUX_SHR
    bne @done
    lda count
    lsr                         ; The auxiliary screens' flags, where the main ones' are
    lsr
    pha
    jsr measureBytecode
    pla
    jsr avoidScreens
    bcs @done
    ldy work + 1
    cpy #>AUXILIARY_END
    bcs @done
    sty auxiliaryTop + 1
    lda work
    sta auxiliaryTop
    lda SRCL
    sec
    sbc bytecodeStart
    sta codeDisplacement
    lda SRCH
    sbc bytecodeStart + 1
    sta codeDisplacement + 1
    lda #NEVER_AN_OPCODE
    sta plainEnter
    dec codeIsAuxiliary
@done
    rts

; Moves linked bytecode here, if it was placed here, and frees its room in the heap.
moveBytecode
    lda codeIsAuxiliary
    bne @move
    rts
@move
    lda bytecodeStart
    clc
    adc dataDisplacement
    sta SRCL
    sta heapTop
    lda bytecodeStart + 1
    adc dataDisplacement + 1
    sta SRCH
    sta heapTop + 1
    lda bytecodeStart
    clc
    adc codeDisplacement
    sta DSTL
    lda bytecodeStart + 1
    adc codeDisplacement + 1
    sta DSTH
    jsr measureBytecode
    jmp copyToAuxiliary
