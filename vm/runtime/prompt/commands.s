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

; What a SYS program that takes a start-up path begins with: JMP, two INC opcodes, and its buffer's size
STARTUP_MARK    = $EE
STARTUP_SIZE    = SYSTEM_ORIGIN + 5
STARTUP_PATH    = SYSTEM_ORIGIN + 6

; sysexec(line)#0
sysexec
    jsr popSource
    jsr copyCommand             ; The program is about to overwrite the heap
    bcs commandFailed
    ldy #0
    lda commandLine + 1
    cmp #'-'
    bne @path
    iny
@path
    jsr readWord

; -PATH ARGUMENTS
systemCommand
    sty signs
    jsr usePathBuffer
    jsr getFileInfo
    bcs commandFailed
    jsr closeEverything
    jsr usePathBuffer
    jsr openSamePath
    bcs commandFailed
    ldy #0
    sty DSTL
    sty count
    ldy #>SYSTEM_ORIGIN
    sty DSTH
    ldy #>(FRAMES_TOP - SYSTEM_ORIGIN)
    sty count + 1
    jsr readFile
    jsr closeEverything
    lda syserr
    bne commandFailed
    jsr passStartupPath
    inc RESET_CHECK             ; The program may overwrite both handlers
    lda #<OLD_BREAK
    sta BREAK_VECTOR
    lda #>OLD_BREAK
    sta BREAK_VECTOR + 1
    ldx #$FF
    txs
    bit ROM_IN
    jmp SYSTEM_ORIGIN

; In: signs = the position in commandLine before the arguments
passStartupPath
    lda SYSTEM_ORIGIN
    cmp #JMP_INSTRUCTION
    bne @done
    lda #STARTUP_MARK
    cmp SYSTEM_ORIGIN + 3
    bne @done
    cmp SYSTEM_ORIGIN + 4
    bne @done
    lda commandLine
    sbc signs
    beq @done
    cmp STARTUP_SIZE
    bcs @done
    sta STARTUP_PATH
    tax
    ldy commandLine
@character
    lda commandLine,y
    sta STARTUP_PATH,x
    dey
    dex
    bne @character
@done
    rts

NAME_LENGTH_MASK  = $0F
VOLUME_ENTRY_SIZE = 16

; V
listVolumes
    lda #0
    tay
@clear                          ; ProDOS fills in only as many entries as there are drives
    sta FILE_BUFFER,y
    iny
    bne @clear
    jsr readVolumeNames
    lda #<FILE_BUFFER
@volume
    pha
    tay
    lda FILE_BUFFER,y
    and #NAME_LENGTH_MASK
    beq @next
    sta FILE_BUFFER,y
    lda #'/'
    jsr printCharacter
    tya
    ldy #>FILE_BUFFER
    jsr printString
    jsr putln
@next
    pla
    clc
    adc #VOLUME_ENTRY_SIZE
    bcc @volume
    rts

; A directory block is two links, thirteen entries and a spare byte.
BLOCK_LINKS_SIZE  = 4
ENTRIES_IN_BLOCK  = 13
ENTRY_SIZE        = 39
ENTRY_TYPE        = 16
FIRST_HEADER_KIND = $E0
CATALOG_CELL      = 20
entriesLeft       = ESTKL       ; The deep end of the evaluation stack is free at the prompt

; C [PATH]. It reads one entry at a time into pathBuffer.
catalog
    lda pathBuffer
    bne @named
    jsr readPrefix
@named
    jsr usePathBuffer
    jsr getFileInfo
    bcs @done
    lda #WRONG_FILE_TYPE
    sta syserr
    lda FILE_TYPE
    cmp #TYPE_DIRECTORY
    bne @done
    jsr openSamePath
    bcs @done
    sta moduleFile
    ldy #BLOCK_LINKS_SIZE
@block
    jsr @read
    bcs @end
    lda #ENTRIES_IN_BLOCK
    sta entriesLeft
@entry
    ldy #ENTRY_SIZE
    jsr @read
    bcs @end
    jsr printEntry
    dec entriesLeft
    bne @entry
    ldy #1 + BLOCK_LINKS_SIZE
    bne @block
@end
    cmp #END_OF_FILE
    bne @close
    lda #0
    sta syserr
@close
    jsr closeEverything
    jmp putln
@read
    lda #<pathBuffer
    sta DSTL
    lda #>pathBuffer
    sta DSTH
    lda moduleFile
    jmp readBytes
@done
    rts

printEntry
    lda pathBuffer
    cmp #NAME_LENGTH_MASK + 1
    bcc @done                   ; Deleted
    cmp #FIRST_HEADER_KIND
    bcs @done
    and #NAME_LENGTH_MASK
    sta pathBuffer
    jsr printPathBuffer
    ldy #MARKED_TYPES
    lda pathBuffer + ENTRY_TYPE
@type
    cmp markedTypes - 1,y
    beq @mark
    dey
    bne @type
@mark
    lda typeMarks,y
    ldy pathBuffer
@pad
    jsr printCharacter
    lda #' '
    iny
    cpy #CATALOG_CELL
    bne @pad
@done
    rts

markedTypes
    !byte TYPE_DIRECTORY, TYPE_SYS, TYPE_REL
MARKED_TYPES = * - markedTypes
typeMarks
    !text " /-+"
