; Finding a module's file, and reading its header.

SHORTEST_FILE       = 4         ; A length and two empty lists
SEARCHED_NAME_LIMIT = 15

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
