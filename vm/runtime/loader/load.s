; Loading one module: find its file, load what it imports, place and link it, run its init code.

; Each module that is waiting for its imports has a frame.
HEADER_LIMIT      = 128
FRAME_HEADER      = 0
FRAME_NAME        = HEADER_LIMIT
FRAME_NEXT_IMPORT = FRAME_NAME + 2 + PATH_LIMIT ; An offset in the header
FRAME_HEADER_READ = FRAME_NEXT_IMPORT + 1
LOAD_FRAME_SIZE   = FRAME_HEADER_READ + 1

STACK_RESERVE     = $40         ; Bytes of 6502 stack that ProDOS and init code need
SHORTEST_FILE     = 4           ; A length and two empty lists
SEARCHED_NAME_LIMIT = 15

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

    lda #0
    sta syserr
    lda initAddress + 1
modulePlaced
    bne runInit
    lda #>KEEP_MODULE
    sta initResult
    rts

; What runInit keeps on the 6502 stack, since init code may use any variable
keptVariables
    !byte IFPL, IFPH, importDepth, initAddress, initAddress + 1, blockSize, blockSize + 1, fileEnd, fileEnd + 1
KEPT_VARIABLES = * - keptVariables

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

; Opens the module named in pathBuffer: as given, or else under syspath.
openModule
    jsr usePathBuffer
    jsr getFileInfo
    bcc @found
    ldy pathBuffer
    cpy #SEARCHED_NAME_LIMIT + 1
    bcs @missing
    jsr makeSearchPath
    jsr getFileInfo
    bcc @found
@missing
    cmp #BAD_PATH
    bcc failToLoad
    cmp #FILE_NOT_FOUND
    bcs failToLoad
    lda #FILE_NOT_FOUND         ; Whether the name, the volume or a folder was at fault
    bne failToLoad
@found
    lda #WRONG_FILE_TYPE
    ldy FILE_TYPE
    cpy #TYPE_REL
    bne failToLoad
    jsr openSamePath
    bcs failToLoad
    sta moduleFile
    rts

; Reads count bytes of the module to DST.
readModule
    lda moduleFile
    jsr readFile
    bcs @failed
    rts
@failed
    cmp #END_OF_FILE
    bne failToLoad
damagedModule
    lda #DAMAGED_MODULE
failToLoad
    jmp fail

closeModule
    lda moduleFile
    beq @done
    jsr closeFile
    lda #0
    sta moduleFile
@done
    rts

; Out: the path parameter = syspath + pathBuffer. A program may have pointed syspath elsewhere.
makeSearchPath
    lda cmdsysTable + 2
    sta SRCL
    lda cmdsysTable + 3
    sta SRCH
    lda #<searchPath
    sta DSTL
    ldy #>searchPath
    sty DSTH
    jsr setPathParameter
    jsr copyString
    jsr pointAtPathBuffer
    jmp appendString

; Out: SRC = pathBuffer
pointAtPathBuffer
    lda #<pathBuffer
    sta SRCL
    lda #>pathBuffer
    sta SRCH
    rts

; Out: DST = the frame
targetFrame
    lda IFPL
    sta DSTL
    lda IFPH
    sta DSTH
    rts

; Reads the start of the file into the frame.
readHeader
    jsr targetFrame
    lda #HEADER_LIMIT
    sta count
    lda #0
    sta count + 1
    jsr readModule
    lda BYTES_READ
    cmp #SHORTEST_FILE
    bcc damagedModule
    ldy #FRAME_HEADER_READ
    sta (IFP),y

; Out: the header's variables, from the frame; Z set for a PLASMA module, clear for a plain REL file
copyHeader
    ldy #HEADER_SIZE - 1
@byte
    lda (IFP),y
    sta+2 header,y
    dey
    bpl @byte
    lda magic
    eor #<MODULE_MAGIC
    bne @done
    lda magic + 1
    eor #>MODULE_MAGIC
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
