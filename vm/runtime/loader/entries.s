; Walking the relocation and symbol entries at the end of a module's file.

; Out: symbolEntries
findSymbolEntries
    lda relocations
    sta entry
    lda relocations + 1
    sta entry + 1
    ldy #0
    tya
@entry
    jsr advanceEntry
    lda (entry),y
    beq @end
    lda #RELOCATION_SIZE
    bne @entry
@end
    lda #1
    jsr advanceEntry
    lda entry
    sta symbolEntries
    lda entry + 1
    sta symbolEntries + 1
    rts

; Adds A to entry, which must stay inside the file. Keeps X and Y
advanceEntry
    clc
    adc entry
    sta entry
    bcc @check
    inc entry + 1
@check
    cmp fileEnd
    lda entry + 1
    sbc fileEnd + 1
    bcs damagedEntries
    rts
damagedEntries
    jmp damagedModule

; Calls a routine for each symbol entry, with SRC = the name, A = the flags and target = the word.
; In: A, Y = the routine, low and high
visitSymbols
    sta visitor
    sty visitor + 1
    lda symbolEntries
    sta entry
    lda symbolEntries + 1
    sta entry + 1
@symbol
    lda entry
    sta SRCL
    lda entry + 1
    sta SRCH
    ldy #0
    lda (SRC),y
    beq @done
    jsr measureName
    cpy #PATH_LIMIT
    bcs damagedEntries
    lda (SRC),y
    tax
    iny
    lda (SRC),y
    sta target
    iny
    lda (SRC),y
    sta target + 1
    iny
    tya
    jsr advanceEntry
    txa
    jsr @visit
    jmp @symbol
@visit
    jmp (visitor)
@done
    rts
