; Starting a SYS program.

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
    sty spare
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

; In: spare = the position in commandLine before the arguments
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
    sbc spare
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
