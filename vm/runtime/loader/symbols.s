; The symbol table: a chain of blocks, one in the heap for each module, that ends with cmdsys's.
;
; An entry is its own size, the DCI name and the address. A block is entries, a 0, and the
; symbolState from before it, which starts with the next older block (or 0). The oldest entry for a name wins.

SYMBOL_OVERHEAD = 3
BLOCK_END_SIZE  = 1 + SYMBOL_STATE_SIZE
SYMBOL_LIMIT    = 4096          ; Bytes in the chain, which is searched whole

; lookupsym(dciName)#1
lookupsym
    jsr popSource
    dex
    jsr findSymbol
    jmp setResult

; Out: Y = the length of the DCI name at SRC
measureName
    ldy #0
@character
    lda (SRC),y
    iny
    beq @done
    asl
    bcs @character
@done
    rts

; Out: SRC = pathBuffer as a DCI name
moduleNameAsDci
    lda #<searchPath
    sta SRCL
    lda #>searchPath
    sta SRCH
    ldy pathBuffer
    lda #0
@character
    ora pathBuffer,y
    sta searchPath - 1,y
    lda #HIGH_BIT
    dey
    bne @character
    rts

; In: SRC = a DCI name
; Out: A, Y = its address, low and high, or 0; the flags are Y's. Keeps X
findSymbol
    lda #0
    sta count
    sta count + 1
    lda #<matchEntry
    ldy #>matchEntry
    jsr visitTable
    lda count
    ldy count + 1
    rts

; Out: if the entry at work has the name at SRC, Z set, count = its address, and Y = the name's length plus 1
matchEntry
    ldy #0
@character
    lda (SRC),y
    iny
    cmp (work),y
    bne @done
    asl
    bcs @character
    iny
    iny
    lda (work),y
    sta count + 1
    dey
    lda (work),y
    sta count
    lda #0
@done
    rts

; Calls a routine for each entry, with work = the entry and A = its size. The oldest
; blocks come last, so the last entry that matches a name is the one that counts.
; In: A, Y = the routine, low and high
visitTable
    sta TMPL
    sty TMPH
    lda newestSymbols
    ldy newestSymbols + 1
@block
    sta work
    sty work + 1
    jsr visitBlock
    iny
    lda (work),y
    pha
    iny
    lda (work),y
    tay
    pla
    cpy #0
    bne @block
    rts

; Calls the routine at TMP for each entry from work on. Out: work = the block's end, Y = 0. Keeps X if that does
visitBlock
    ldy #0
@entry
    lda (work),y
    beq visitNothing
    jsr JMPTMP
    ldy #0
    lda (work),y
    clc
    adc work
    sta work
    bcc @entry
    inc work + 1
    bcs @entry                  ; Always
visitNothing
    rts

; Unlinks the blocks that heaprelease has just given away. Keeps X
forgetReleasedSymbols
    lda newestSymbols
    sta work
    cmp heapTop
    lda newestSymbols + 1
    sta work + 1
    sbc heapTop + 1
    bcc @done
    lda work + 1
    cmp #>CARD_ORIGIN
    bcs @done
    lda #<visitNothing
    sta TMPL
    lda #>visitNothing
    sta TMPH
    jsr visitBlock
    ldy #SYMBOL_STATE_SIZE
@state
    lda (work),y
    sta symbolState - 1,y
    dey
    bne @state
    beq forgetReleasedSymbols
@done
    rts

; A module's name is a symbol for its first data byte. Until its exports are
; known, that entry is a block of its own, in the frame where the header was.
addModuleSymbol
    jsr moduleNameAsDci
    lda segment
    sta target
    lda segment + 1
    sta target + 1
    jsr targetFrame
    jsr writeSymbol
    ldy #SYMBOL_STATE_SIZE
@state
    lda symbolState - 1,y
    sta (DST),y
    dey
    bne @state
    tya
    sta (DST),y
    lda IFPL
    sta newestSymbols
    lda IFPH
    sta newestSymbols + 1
    rts

; In: SRC = a DCI name, target = its address, DST = where the entry goes, below SRC if they overlap
; Out: DST = just after it
writeSymbol
    ldy #0
@character
    lda (SRC),y
    iny
    sta (DST),y
    asl
    bcs @character
    iny
    lda target
    sta (DST),y
    iny
    lda target + 1
    sta (DST),y
    iny
    tya
    ldy #0
    sta (DST),y
; Adds A to DST. In: the carry is clear
advanceTarget
    adc DSTL
    sta DSTL
    bcc @done
    inc DSTH
@done
    rts

; Ends the exports, which have been written over the relocations, with the block in the frame.
; In: DST = just after them
; Out: newestSymbols, blockSize; the block is not yet in the heap
finishSymbolBlock
    ldy #0
    lda (IFP),y
    clc
    adc #BLOCK_END_SIZE
    sta count
@byte
    lda (IFP),y
    sta (DST),y
    iny
    cpy count
    bne @byte
    tya
    clc
    jsr advanceTarget
    lda relocations
    sta newestSymbols
    lda relocations + 1
    sta newestSymbols + 1
    lda DSTL
    sec
    sbc relocations
    sta blockSize
    lda DSTH
    sbc relocations + 1
    sta blockSize + 1
    lda symbolRoom
    sbc blockSize
    sta symbolRoom
    lda symbolRoom + 1
    sbc blockSize + 1
    sta symbolRoom + 1
    bcs @done
    lda #SYMBOLS_FULL
    jmp fail
@done
    rts

; Moves the newest block to the top of the heap. In: blockSize
allocateSymbolBlock
    lda blockSize
    sta count
    lda blockSize + 1
    jsr allocateOrFail
    sta DSTL
    sty DSTH
    ldx newestSymbols
    stx SRCL
    ldx newestSymbols + 1
    stx SRCH
    sta newestSymbols
    sty newestSymbols + 1
    jmp copyMemory
