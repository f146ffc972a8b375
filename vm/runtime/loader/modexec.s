; Running a module as a command: save the caller's state, load, and put the state back.

; Init results
KEEP_FLAGS  = $1000
KEEP_MODULE = $2000
KEEP_INIT   = $4000

; What modexec saves, in a frame that commandFrame points to
ZERO_PAGE_SAVED = commandFrame + 2 - ESTK ; It comes first: from the evaluation stack to commandFrame itself
SAVED_STATE     = ZERO_PAGE_SAVED
SAVED_S         = SAVED_STATE + SYSTEM_STATE_SIZE
COMMAND_FRAME_SIZE = SAVED_S + 1

; modexec(name)#1
modexec
    jsr popSource
    ldy #0
    jsr readWord
    dex
    jsr runModule
    lda syserr
    jsr setByteResult
    jmp negate

; Loads and runs the module named in pathBuffer. Keeps X and the evaluation stack.
; Out: status; syserr is that too, or else whatever the module left there
runModule
    stx ESP
    jsr lowestFrameByte
    sec
    sbc #COMMAND_FRAME_SIZE
    sta work
    bcs @room
    dey
@room
    sty work + 1
    cpy heapTop + 1
    beq @noRoom
    bcs @save
@noRoom
    lda #OUT_OF_MEMORY
    jmp setStatus
@save
    ldy #SAVED_S
    tsx
    txa
    sta (work),y
    dey
@state
    lda systemState - SAVED_STATE,y
    sta (work),y
    dey
    cpy #SAVED_STATE
    bcs @state
@zeroPage
    lda+2 ESTK,y
    sta (work),y
    dey
    bpl @zeroPage
    lda work
    sta commandFrame
    sta IFPL
    lda work + 1
    sta commandFrame + 1
    sta IFPH
    lda #0
    sta importDepth
    jsr loadModule
    lda initResult
    bpl succeed                 ; Always

; modexit(result)#0: ends the innermost command as though its init code had returned that.
modexit
    lda ESTKH,x
    bmi initFailed
succeed
    tax
    lda #0
    beq endCommand

; In: the init code's negative result, on the evaluation stack
initFailed
    lda #0
    sta pathBuffer              ; The module was loaded, so there is no file to blame
    sec
    sbc ESTKL,x
    bne fail
    lda #$FF                    ; A multiple of 256 must still read as a failure

; Abandons the command, from any depth. In: A = the error
fail
    ldx #0

; In: A = the status, X = the high byte of the init result
endCommand
    sta spare
    stx count
    jsr closeModule
    lda commandFrame
    sta work
    lda commandFrame + 1
    sta work + 1
    ldy #SAVED_S
    lda (work),y
    tax
    txs
    lda count
    and #>KEEP_FLAGS
    beq @unload
    ldy #SAVED_STATE
    lda systemFlags
    sta (work),y
    iny
    lda systemFlags + 1
    sta (work),y
@unload
    lda count
    and #>KEEP_MODULE
    bne @resident
    ldy #SAVED_S - 1
@state
    lda (work),y
    sta systemState - SAVED_STATE,y
    dey
    cpy #SAVED_STATE
    bcs @state
@resident
    ldy #ZERO_PAGE_SAVED - 1
@zeroPage
    lda (work),y
    sta+2 ESTK,y
    dey
    bpl @zeroPage
    ldx ESP
    lda spare
setStatus
    sta status
    beq @done
    sta syserr
@done
    rts

; Copies a word of a string to pathBuffer, in upper case. One that is too long for a path stays too long.
; In: SRC = the string, Y = the position before the word
; Out: Y = the position before the next word. Keeps X
readWord
    stx ESP
    jsr skipBlanks
    ldx #0
@character
    jsr nextCharacter
    bcc @done
    cpx #PATH_LIMIT + 1
    bcs @character
    inx
    sta pathBuffer,x
    bcc @character
@done
    stx pathBuffer
    ldx ESP

; In and out: Y = a position in the string at SRC
skipBlanks
    jsr nextCharacter
    bcs @word
    bne skipBlanks
    rts
@word
    dey
    rts

; Steps Y along the string at SRC.
; Out: carry set and A = the character, in upper case; else Z set at the end, and clear at a blank
nextCharacter
    sty count
    ldy #0
    lda (SRC),y
    ldy count
    cmp count
    clc
    beq @done
    iny
    lda (SRC),y
    jsr upperCase
    cmp #' ' + 1
@done
    rts
