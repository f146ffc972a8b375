; Resolving a module's imports. They go into a hash table, and one pass over the
; symbol table then answers them all, so the time does not grow with their product.

; In: symbolEntries; the tables in the file buffer are clear
; Out: importsLow and importsHigh; Y = 0
resolveImports
    lda #<hashImport
    ldy #>hashImport
    jsr visitSymbols
    lda #<answerImport
    ldy #>answerImport
    jmp visitTable

; In: SRC = the name, A = the flags
hashImport
    and #SYMBOL_IMPORT
    beq @done
    inc importCount             ; One slot must stay empty, to end every search
    beq damagedEntries
    jsr measureName
    dey
    lda #0
@character
    asl
    adc (SRC),y
    dey
    bpl @character
    tax
@slot
    inx
    lda importNamesHigh,x
    bne @slot
    lda SRCL
    sta importNamesLow,x
    lda SRCH
    sta importNamesHigh,x
@done
    rts

; Gives an entry's address to the import of that name, if there is one.
; In: work = the entry, A = its size
answerImport
    sec
    sbc #SYMBOL_OVERHEAD
    tay
    lda #0
@character
    asl
    adc (work),y
    dey
    bne @character
    tax
@slot
    inx
    lda importNamesHigh,x
    beq @done
    sta SRCH
    lda importNamesLow,x
    sta SRCL
    jsr matchEntry
    bne @slot
    lda (SRC),y                 ; The import's index, after its flags
    tax
    lda count
    sta importsLow,x
    lda count + 1
    sta importsHigh,x
@done
    rts
