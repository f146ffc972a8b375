; Linking a module that is in memory: its imports, fixups, stubs and exports.

; Flags of relocation entries
FUNCTION_ENTRY  = $02
FIXUP_IMPORT    = $10
IMPORT_LOW_BYTE = $11
RELOCATION_SIZE = 4

; Flags of symbol entries
SYMBOL_IMPORT   = $10
SYMBOL_EXPORT   = $08

; The file is closed by now, so its buffer holds tables of addresses. A high byte of 0 means none.
importsLow      = FILE_BUFFER           ; By import index. For a missing one: non-zero once it is used
importsHigh     = FILE_BUFFER + $100
firstStubLow    = FILE_BUFFER + $200    ; By page of bytecode: the stub of the first function there
firstStubHigh   = FILE_BUFFER + $300
importNamesLow  = firstStubLow          ; Before that, by hash: an import's symbol entry
importNamesHigh = firstStubHigh

; Out: stub = the init code's, if there is any
linkModule
    lda #0
    sta missingSymbols
    sta importCount
    tay
@clear
    sta importsLow,y
    sta importsHigh,y
    sta importNamesHigh,y
    iny
    bne @clear
    jsr addModuleSymbol
    jsr findSymbolEntries
    jsr resolveImports
    tya
@clearAgain
    sta firstStubHigh,y
    iny
    bne @clearAgain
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
