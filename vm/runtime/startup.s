; Runs once, from where ProDOS loaded the file: installs the runtime, then goes to the prompt.

    jmp coldStart

; The quit code comes back here. It must not run AUTORUN again.
warmStart
    jsr install
    jmp prompt

coldStart
    jsr install
    ldx #EMPTY_STACK
    +print banner
    lda #<autorunName
    ldy #>autorunName
    jsr readCommandFile
    bcs @noAutorun
    jmp runCommandLine
@noAutorun
    cmp #FILE_NOT_FOUND
    beq @showMemory
    jmp reportError
@showMemory
    +print heapMessage
    jsr heapmark
    jsr puth
    +print freeMessage
    jsr heapmark
    jsr negate
    lda ESTKH,x
    clc
    adc #>FRAMES_TOP
    sta ESTKH,x
    jsr puth
    jsr putln
    jmp prompt

banner
    +string "PLASMA 2.21 compatible runtime\r"
heapMessage
    +string "HEAP START:$"
freeMessage
    +string "\rMEM FREE:$"
autorunName
    +string "AUTORUN"
libraryFolder
    !text "SYS/"
LIBRARY_FOLDER_SIZE = * - libraryFolder

!macro copyPages .from, .to, .size {
    lda #<.from
    sta SRCL
    lda #>.from
    sta SRCH
    lda #>.to
    ldx #>(.size + 255)
    jsr copyPages
}

; Out: the card is in
install
    cld
    bit CARD_WRITABLE
    bit CARD_WRITABLE
    +copyPages cardImage, CARD_ORIGIN, cardImageEnd - cardImage
    +copyPages residentImage, RESIDENT_ORIGIN, systemPath - RESIDENT_ORIGIN
    ldx #page3ImageEnd - page3Image - 1
@page3
    lda page3Image,x
    sta PAGE3_ENTRIES,x
    dex
    bpl @page3
    jsr findHome
    jsr catchBreakAndReset
    jsr fitToMachine
    jsr closeEverything
    jsr resetConsole
    jmp rememberState

; In: SRC = source, A = first target page, X = pages
copyPages
    sta DSTH
    ldy #0
    sty DSTL
@pair
    lda (SRC),y
    sta (DST),y
    iny
    lda (SRC),y
    sta (DST),y
    iny
    bne @pair
    inc SRCH
    inc DSTH
    dex
    bne @pair
    rts

; Notes the prefix for the quit code, makes syspath from it, and starts the heap after that.
findHome
    jsr readPrefix
    lda pathBuffer
    bne @known
    jsr useBootVolume
    jsr readPrefix
@known
    bit CARD_WRITABLE
    bit CARD_WRITABLE
    ldy pathBuffer
@prefix
    lda pathBuffer,y
    sta homePrefixInCard,y
    sta systemPath,y
    dey
    bpl @prefix
    ldy systemPath
    cpy #PATH_LIMIT - LIBRARY_FOLDER_SIZE + 1
    bcs @done                   ; No room for SYS/, and no module's path would fit under it
    ldx #0
@folder
    iny
    lda libraryFolder,x
    sta systemPath,y
    inx
    cpx #LIBRARY_FOLDER_SIZE
    bne @folder
    sty systemPath
@done
    lda #<systemPath
    sec
    adc systemPath
    sta heapTop
    lda #>systemPath
    adc #0
    sta heapTop + 1
    bit CARD_IN
    rts

; Some launchers set no prefix: take the volume that this file was read from.
useBootVolume
    lda LAST_DEVICE
    jsr readVolumeNames
    lda FILE_BUFFER
    and #NAME_LENGTH_MASK
    tay
    iny
    sty pathBuffer
    lda #'/'
    sta FILE_BUFFER
@character
    lda FILE_BUFFER - 1,y
    sta pathBuffer,y
    dey
    bne @character
    jmp setPrefix

catchBreakAndReset
    lda #<onBreak
    sta BREAK_VECTOR
    lda #>onBreak
    sta BREAK_VECTOR + 1
    lda #<onReset
    sta RESET_VECTOR
    lda #>onReset
    sta RESET_VECTOR + 1
    eor #RESET_KEY
    sta RESET_CHECK
    rts

fitToMachine
    lda MACHID
    bmi @hasLowerCase
    lda #$DF
    sta lowerCaseMask
@hasLowerCase
    lda MACHID
    and #MACHID_80COL
    beq @memory
    lda #<RESERVE_TEXT1
    sta systemFlags
    lda #>VIDEO_80_COLUMNS
    sta systemFlags + 1
@memory
    lda MACHID
    and #MACHID_128K
    cmp #MACHID_128K
    beq installAuxiliary
    rts

installAuxiliary
    lda systemFlags
    ora #<RESERVE_AUX_TEXT1
    sta systemFlags
    lda #<auxiliaryHeapStart
    sta auxiliaryTop
    lda #>auxiliaryHeapStart
    sta auxiliaryTop + 1
    php
    sei
    sta WRITE_AUX
    +copyPages auxiliaryImage, RESIDENT_ORIGIN, auxiliaryHeapStart - RESIDENT_ORIGIN
    sta WRITE_MAIN
    plp

; ProDOS keeps /RAM in the memory that bytecode now takes. Its unit number ends in 3, 7, $B or $F.
    ldx #0
    ldy #0
@device
    lda DEVICE_LIST,x
    sta DEVICE_LIST,y
    and #$F3
    cmp #RAM_DISK_UNIT | 3
    beq @next
    iny
@next
    cpx DEVICE_COUNT
    inx
    bcc @device
    dey
    cpy DEVICE_COUNT
    beq @done
    sty DEVICE_COUNT
    lda NO_DEVICE
    sta RAM_DISK_DRIVER
    lda NO_DEVICE + 1
    sta RAM_DISK_DRIVER + 1
@done
    rts
