; Loading one module: find its file, load what it imports, place and link it, run its init code.

; Each module that is waiting for its imports has a frame.
HEADER_LIMIT      = 128
FRAME_HEADER      = 0
FRAME_NAME        = HEADER_LIMIT
FRAME_NEXT_IMPORT = FRAME_NAME + 2 + PATH_LIMIT ; An offset in the header
FRAME_HEADER_READ = FRAME_NEXT_IMPORT + 1
LOAD_FRAME_SIZE   = FRAME_HEADER_READ + 1

STACK_RESERVE     = $40         ; Bytes of 6502 stack that ProDOS and init code need

; In: pathBuffer = its name, importDepth
; Out: initResult. Any failure goes to `fail`
loadModule
    jsr openLoadFrame
    jsr refuseCycle
    jsr openModule
    jsr readHeader
    jsr loadImports
    jsr placeModule
    jsr linkModule
    lda IFPL
    clc
    adc #LOAD_FRAME_SIZE
    sta IFPL
    sta PPL
    lda IFPH
    adc #0
    sta IFPH
    sta PPH
    jmp startModule

openLoadFrame
    tsx
    cpx #STACK_RESERVE
    bcc outOfMemory
    lda IFPL
    sbc #LOAD_FRAME_SIZE
    sta IFPL
    sta PPL
    lda IFPH
    sbc #0
    sta IFPH
    sta PPH
    lda IFPL
    cmp heapTop
    lda IFPH
    sbc heapTop + 1
    bcc outOfMemory
    ldy #FRAME_NEXT_IMPORT - 1
@name
    lda pathBuffer - FRAME_NAME,y
    sta (IFP),y
    dey
    bmi @name                   ; Down to FRAME_NAME, which is 128
    rts

outOfMemory
    lda #OUT_OF_MEMORY
    jmp fail

; Fails if this module is one of those that are waiting for it. Their frames lie just above.
refuseCycle
    lda IFPL
    sta work
    lda IFPH
    sta work + 1
    ldx importDepth
@importer
    dex
    bmi @done
    lda work
    clc
    adc #LOAD_FRAME_SIZE
    sta work
    bcc @compare
    inc work + 1
@compare
    lda pathBuffer
    ora #FRAME_NAME
    tay
@character
    lda (IFP),y
    cmp (work),y
    bne @importer
    dey
    bmi @character
    lda #IMPORT_CYCLE
    jmp fail
@done
    rts

; In: Z from copyHeader
; Out: the header's variables and headerLength; the file is open
loadImports
    beq @module
    lda #2
    sta headerLength
    ldy #0
    sty functionCount
    sty functionCount + 1
    sty initAddress + 1
    dey
    sty bytecodeStart + 1       ; No address is bytecode
    rts
@module
    lda moduleFlags
    ora systemFlags
    sta systemFlags
    lda moduleFlags + 1
    ora systemFlags + 1
    sta systemFlags + 1
    lda #HEADER_SIZE
@import
    sta headerLength
    jsr readImportName
    beq @loaded
    lda headerLength
    ldy #FRAME_NEXT_IMPORT
    sta (IFP),y
    jsr moduleNameAsDci
    jsr findSymbol
    bne @next
    jsr closeModule
    inc importDepth
    jsr loadModule
    dec importDepth
@next
    ldy #FRAME_NEXT_IMPORT
    lda (IFP),y
    bne @import                 ; Always
@loaded
    jsr restoreName
    jsr copyHeader
    lda moduleFile
    bne @done
    jmp openModule
@done
    rts

; Copies the next name in the header to pathBuffer.
; In and out: headerLength = its offset. Out: Z set at the end of the list
readImportName
    ldx #0
@character
    lda headerLength
    ldy #FRAME_HEADER_READ
    cmp (IFP),y
    bcs @damaged
    tay
    inc headerLength
    lda (IFP),y
    beq @done
    cpx #PATH_LIMIT
    bcs @damaged
    inx
    pha
    jsr upperCase
    sta pathBuffer,x
    stx pathBuffer
    pla
    bmi @character
@done
    rts
@damaged
    jsr restoreName
    jmp damagedModule

restoreName
    ldy #FRAME_NEXT_IMPORT - 1
@character
    lda (IFP),y
    sta pathBuffer - FRAME_NAME,y
    dey
    bmi @character
    rts
