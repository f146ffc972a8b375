; The prompt, and the ways back to it.

onBreak
    jsr recover
    bit SHOW_TEXT
    bit SHOW_PAGE1
    +print breakMessage
    dex
    lda BREAK_PC
    sec
    sbc #2
    sta ESTKL,x
    lda BREAK_PC + 1
    sbc #0
    sta ESTKH,x
    jsr puth
    jmp endLineAndPrompt

onReset
    jsr recover
    jsr resetConsole

prompt
    ldx #STACK_TOP
    txs
    ldx #EMPTY_STACK
    jsr rememberState
    jsr readPrefix
    jsr printPathBuffer
    dex
    lda #':' | HIGH_BIT
    sta ESTKL,x
    jsr gets
    jsr popSource
    jsr copyCommand
    bcs reportError

; Runs commandLine, and goes to the prompt.
runCommandLine
    ldx #STACK_TOP
    txs
    jsr installDispatchLoop
    lda #<COMMAND_FRAMES
    sta IFPL
    sta PPL
    lda #>COMMAND_FRAMES
    sta IFPH
    sta PPH
    jsr runCommand
reportError
    lda syserr
    beq prompt
    +print errorMessage
    lda syserr
    jsr printByte
endLineAndPrompt
    jsr putln
    jmp prompt

rememberState
    ldy #SYSTEM_STATE_SIZE - 1
@state
    lda systemState,y
    sta promptState,y
    dey
    bpl @state
    ldy #IO_HOOKS_SIZE - 1
@hook
    lda+2 IO_HOOKS,y
    sta promptHooks,y
    dey
    bpl @hook
    rts

; Unloads whatever the interrupted command had loaded. Out: X = an empty evaluation stack
recover
    cld
    bit CARD_IN
    ldy #SYSTEM_STATE_SIZE - 1
@state
    lda promptState,y
    sta systemState,y
    dey
    bpl @state
    ldy #IO_HOOKS_SIZE - 1
@hook
    lda promptHooks,y
    sta+2 IO_HOOKS,y
    dey
    bpl @hook
    ldx #EMPTY_STACK
    jmp closeEverything

; Copies the string at SRC to commandLine. One that is too long is an error, with the carry set.
copyCommand
    ldy #0
    lda (SRC),y
    cmp #COMMAND_LIMIT + 1
    bcs commandTooLong
    lda #<commandLine
    sta DSTL
    lda #>commandLine
    sta DSTH
    jsr copyString
    clc
    rts
commandTooLong
    lda #COMMAND_TOO_LONG
    sta syserr
    rts

; Reads the first line of a file into commandLine.
; In: A, Y = its path, low and high
; Out: carry set on failure
readCommandFile
    jsr openPath
    bcs @done
    pha
    ldy #<(commandLine + 1)
    sty DSTL
    ldy #>(commandLine + 1)
    sty DSTH
    ldy #COMMAND_LIMIT + 1
    jsr readBytes
    pla
    jsr closeFile
    ldy #0
@character
    cpy BYTES_READ
    beq @end
    lda commandLine + 1,y
    and #$7F
    cmp #RETURN
    beq @end
    cmp #LINE_FEED
    beq @end
    sta commandLine + 1,y
    iny
    bne @character
@end
    sty commandLine
    cpy #COMMAND_LIMIT + 1
    bcs commandTooLong
@done
    rts

; readFile, for a size in Y.
readBytes
    sty count
    ldy #0
    sty count + 1
    jmp readFile

printPathBuffer
    lda #<pathBuffer
    ldy #>pathBuffer
    jmp printString
