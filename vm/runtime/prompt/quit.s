; What MLI QUIT runs, from a copy in main memory with the ROM in: it reads PLASMA.SYSTEM again.

!assert * = QUIT_ORIGIN, "ProDOS looks for the quit code at a fixed address"

!pseudopc QUIT_RUNS_AT {
quit
    cld                         ; Tells ProDOS that this is not its own quit code
    bit ROM_IN
    ldx #STACK_TOP
    txs
    lda #0
    sta FILE_LEVEL
    ldy #BITMAP_SIZE - 2
@page
    sta MEMORY_BITMAP,y
    dey
    bne @page
@retry
    jsr MLI
    !byte CLOSE
    !word @closeAll
    jsr MLI
    !byte SET_PREFIX
    !word @setPrefix
    bcs @askForDisk
    jsr MLI
    !byte OPEN
    !word @open
    bcs @askForDisk
    lda @openedFile
    sta @readFile
    jsr MLI
    !byte READ
    !word @read
    bcs @askForDisk
    jmp warmStart
@askForDisk
    ldy #0
@character
    lda @request,y
    ora #HIGH_BIT
    jsr COUT
    iny
    cpy #@requestEnd - @request
    bne @character
    jsr RDKEY
    jmp @retry

@closeAll
    !byte 1, 0
@setPrefix
    !byte 1
    !word homePrefix
@open
    !byte 3
    !word @name, FILE_BUFFER
@openedFile
    !byte 0
@read
    !byte 4
@readFile
    !byte 0
    !word SYSTEM_ORIGIN, FRAMES_TOP - SYSTEM_ORIGIN, 0
@request                        ; The name's length, 13, prints as a Return
    !text RETURN, "INSERT DISK WITH"
@name
    !text 13, "PLASMA.SYSTEM"
@requestEnd
homePrefix
    !fill 1 + PATH_LIMIT
}
homePrefixInCard = homePrefix - QUIT_RUNS_AT + QUIT_ORIGIN
