; Running a module's init code.

; Out: initResult
startModule
    lda #0
    sta syserr
    lda initAddress + 1
modulePlaced
    bne runInit
    lda #>KEEP_MODULE
    sta initResult
    rts

; The init code's space is given back, unless it asks otherwise or has allocated above itself.
; In: stub = its stub
runInit
    lda initAddress             ; From here on an address in main memory, or in page $FF for none
    clc
    adc dataDisplacement
    sta initAddress
    lda initAddress + 1
    adc dataDisplacement + 1
    ora codeIsAuxiliary
    sta initAddress + 1
    lda heapTop
    sta fileEnd
    lda heapTop + 1
    sta fileEnd + 1
    ldy #KEPT_VARIABLES
@keep
    ldx keptVariables - 1,y
    lda 0,x
    pha
    dey
    bne @keep
    ldx #EMPTY_STACK
    jsr @init
initReturn = *
    lda ESTKH,x
    bpl @succeeded
    jmp initFailed
@init
    jmp (stub)
@succeeded
    sta initResult
    ldy #0
@restore
    ldx keptVariables,y
    pla
    sta 0,x
    iny
    cpy #KEPT_VARIABLES
    bne @restore
    lda initResult
    and #>KEEP_INIT
    bne @done
    lda fileEnd
    cmp heapTop
    bne @done
    lda fileEnd + 1
    cmp heapTop + 1
    bne @done
    ldy initAddress + 1
    cpy #$FF
    beq @done
    sty heapTop + 1
    lda initAddress
    sta heapTop
    jmp allocateSymbolBlock
@done
    rts

; What runInit keeps on the 6502 stack, since init code may use any variable
keptVariables
    !byte IFPL, IFPH, importDepth, initAddress, initAddress + 1, blockSize, blockSize + 1, fileEnd, fileEnd + 1
KEPT_VARIABLES = * - keptVariables
