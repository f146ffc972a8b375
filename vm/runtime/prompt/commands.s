; The prompt's commands.

commandLetters
    !text "+-CP/V."
COMMAND_COUNT = * - commandLetters
commandRoutines                 ; Less one, for RTS
    !word moduleCommand - 1, systemCommand - 1, catalog - 1, setPrefix - 1, parentFolder - 1, listVolumes - 1
    !word fileCommand - 1

; Runs commandLine. Its routine gets pathBuffer = the first word after the letter,
; Y = the position of the rest, and an empty evaluation stack. Errors are left in syserr.
runCommand
    lda #<commandLine           ; A shell may have pointed cmdline at a buffer of its own
    sta SRCL
    sta cmdsysTable + 4
    lda #>commandLine
    sta SRCH
    sta cmdsysTable + 5
    ldy #0
    sty syserr
    jsr skipBlanks
    jsr nextCharacter
    bcc @done
    ldx #COMMAND_COUNT - 1
@letter
    cmp commandLetters,x
    beq @found
    dex
    bpl @letter
    lda #'?'
    jmp printCharacter
@found
    txa
    asl
    tax
    lda commandRoutines + 1,x
    pha
    lda commandRoutines,x
    pha
    ldx #EMPTY_STACK
    jmp readWord
@done
    rts

; +NAME ARGUMENTS
moduleCommand
commandStart
    jsr runModule
commandEnd
    jsr closeEverything
    jmp explainStatus

; .PATH
fileCommand
    lda #<pathBuffer
    ldy #>pathBuffer
    jsr readCommandFile
    bcs commandFailed
    +print commandLine
    jsr putln
    jmp runCommandLine

; /
parentFolder
    jsr readPrefix
    ldy pathBuffer
@character
    dey
    cpy #2
    bmi commandFailed           ; At the volume already
    lda pathBuffer,y
    cmp #'/'
    bne @character
    sty pathBuffer
    jmp setPrefix
commandFailed
    rts
