; Linking a module that is in memory: its imports, fixups, stubs and exports.

; Flags of relocation entries
FUNCTION_ENTRY  = $02
FIXUP_IMPORT    = $10
IMPORT_LOW_BYTE = $11
RELOCATION_SIZE = 4

; Flags of symbol entries
SYMBOL_IMPORT   = $10
SYMBOL_EXPORT   = $08

; The file is closed by now, so its buffer holds two tables of addresses. A high byte of 0 means none.
importsLow      = FILE_BUFFER           ; By import index. For a missing one: non-zero once it is used
importsHigh     = FILE_BUFFER + $100
firstStubLow    = FILE_BUFFER + $200    ; By page of bytecode: the stub of the first function there
firstStubHigh   = FILE_BUFFER + $300

; Out: stub = the init code's, if there is any
linkModule
    lda #0
    sta missingSymbols
    tay
@clear
    sta importsHigh,y
    sta firstStubHigh,y
    iny
    bne @clear
    jsr addModuleSymbol
    jsr findSymbolEntries
    lda #<resolveImport
    ldy #>resolveImport
    jsr visitSymbols
    jsr applyRelocations
    lda relocations
    sta DSTL
    lda relocations + 1
    sta DSTH
    lda #<publishSymbol
    ldy #>publishSymbol
    jsr visitSymbols
    lda missingSymbols
    bne @missing
    jsr finishSymbolBlock
    ldy initAddress + 1
    beq @linked
    lda initAddress
    jsr makeStub
@linked
    lda #<moveBytecode
    ldy #>moveBytecode
    jsr callAuxiliary
    jmp allocateSymbolBlock
@missing
    lda #MISSING_SYMBOL
    jmp fail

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

resolveImport
    and #SYMBOL_IMPORT
    beq @done
    jsr findSymbol
    ldx target
    sta importsLow,x
    tya
    sta importsHigh,x
@done
    rts

; Writes an export's entry at DST, or names an import that was used and not found.
publishSymbol
    and #SYMBOL_IMPORT | SYMBOL_EXPORT
    beq @done
    cmp #SYMBOL_EXPORT
    bne @import
    jsr relocateTarget
    jmp writeSymbol
@import
    ldx target
    lda importsHigh,x
    bne @done
    lda importsLow,x
    beq @done
    jmp missingSymbol
@done
    rts

applyRelocations
    lda relocations
    sta entry
    lda relocations + 1
    sta entry + 1
@entry
    ldy #0
    lda (entry),y
    beq @done
    tax
    iny
    cmp #FUNCTION_ENTRY
    beq @function
    lda (entry),y
    clc
    adc siteDisplacement
    sta site
    iny
    lda (entry),y
    adc siteDisplacement + 1
    sta site + 1
    lda segmentLength + 1       ; To the page, which is quick and keeps it from wrapping
    cmp (entry),y
    bcc @damaged
    iny
    jsr applyFixup
@next
    lda entry
    clc
    adc #RELOCATION_SIZE
    sta entry
    bcc @entry
    inc entry + 1
    bcs @entry
@function
    lda (entry),y
    tax
    iny
    lda (entry),y
    tay
    txa
    jsr makeStub
    jmp @next
@damaged
    jmp damagedModule
@done
    rts

; In: X = the flags, site, (entry),Y = the extra byte
applyFixup
    txa
    and #FIXUP_IMPORT
    bne @import
    txa
    bpl @byte
    ldy #0
    lda (site),y
    sta target
    iny
    lda (site),y
    sta target + 1
    jsr relocateTarget
    ldy #1
    sta (site),y
    dey
    lda target
    sta (site),y
    rts
@byte
    asl
    bpl @lowByte
    lda (entry),y
    clc
    adc dataDisplacement
    lda dataDisplacement + 1
    jmp @addByte
@lowByte
    lda dataDisplacement
@addFirstByte
    clc
@addByte
    ldy #0
    adc (site),y
    sta (site),y
    rts
@import
    stx spare
    lda (entry),y
    tax
    lda importsHigh,x
    beq @missing
    lda importsLow,x
    ldy spare
    cpy #IMPORT_LOW_BYTE
    beq @addFirstByte
    jsr @addFirstByte
    iny
    lda importsHigh,x
    adc (site),y
    sta (site),y
    rts
@missing
    lda #1
    sta importsLow,x
    sta missingSymbols
    rts
