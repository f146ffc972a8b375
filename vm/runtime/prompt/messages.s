; What the prompt says when something has gone wrong.

!macro explanation .error, .text {
    !byte .error
    +string .text
}

errorMessage
    +string "ERR:$"
breakMessage
    +string "\rBRK at $"

explanations
    +explanation FILE_NOT_FOUND, "not found"
    +explanation WRONG_FILE_TYPE, "not a module"
    +explanation MISSING_SYMBOL, "missing symbol"
    +explanation OUT_OF_MEMORY, "too large"
    +explanation SYMBOLS_FULL, "symbol table full"
    +explanation IMPORT_CYCLE, "import cycle"
    +explanation DAMAGED_MODULE, "damaged"
    +explanation 0, "unreadable"

; If the loader failed, prints "?NAME: why" for the module at fault.
explainStatus
    lda status
    beq @done
    lda pathBuffer
    beq @done
    lda #'?'
    jsr printCharacter
    jsr printPathBuffer
    lda #':'
    jsr printCharacter
    lda #' '
    jsr printCharacter
    ldy #0
@explanation
    lda explanations,y
    beq @print
    cmp status
    beq @print
    iny
    tya
    sec
    adc explanations,y
    tay
    bne @explanation
@print
    tya
    sec
    adc #<explanations
    ldy #>explanations
    bcc @string
    iny
@string
    jsr printString
    jmp putln
@done
    rts

; Prints "?NAME". A COUT hook may change SRC and DST, so they wait on the evaluation stack.
missingSymbol
    ldx #EMPTY_STACK - 1
    lda DSTL
    ldy DSTH
    jsr setResult
    dex
    lda SRCL
    ldy SRCH
    jsr setResult
    ldy #0
    lda #'?' | HIGH_BIT
@character
    pha
    jsr printCharacter
    jsr popSource
    dex
    pla
    bpl @done
    lda (SRC),y
    iny
    bne @character
@done
    jsr putln
missingSymbolEnd
    inx
    jmp popTarget
