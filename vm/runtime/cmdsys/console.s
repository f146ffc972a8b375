; cmdsys: the console. All output goes through COUT, with X still the evaluation
; stack's index. A hook there may run PLASMA code, so no scratch byte is kept across it.

; putln#0
putln
    lda #RETURN
    bne printCharacter

; putc(code)#0
putc
    lda ESTKL,x
    inx
; In: A. Keeps X and Y
printCharacter
    ora #HIGH_BIT
    cmp #$E0
    bcc printWithRom
lowerCaseMask = * + 1           ; Start-up changes it on machines without lower case
    and #$FF
printWithRom
    bit ROM_IN
    jsr COUT
selectCard
    bit CARD_IN
    rts

; puth(number)#0
puth
    lda ESTKH,x
    jsr printByte
; putb(number)#0
putb
    lda ESTKL,x
    inx
printByte
    bit ROM_IN
    jsr PRBYTE
    jmp selectCard

; In: A, Y = a string's address, low and high
printString
    dex
    jsr setResult
; puts(text)#0
puts
    ldy #0
@next
    lda ESTKL,x
    sta work
    lda ESTKH,x
    sta work + 1
    sty count
    ldy #0
    lda count
    cmp (work),y
    bcs @done
    tay
    iny
    lda (work),y
    jsr printCharacter
    jmp @next
@done
    inx
    rts

; puti(number)#0
puti
    lda ESTKH,x
    bpl @digits
    lda #'-'
    jsr printCharacter
    jsr negate
@digits                         ; Prints number / 10 by calling itself, then the last digit
    dex
    lda #10
    ldy #0
    jsr setResult
    jsr divideUnsigned
    lda ESTKL,x
    pha
    inx
    lda ESTKL,x
    ora ESTKH,x
    beq @first
    jsr @digits
    dex
@first
    inx
    pla
    ora #'0'
    bne printCharacter

; getc#1
getc
    txa
    pha
    bit ROM_IN
    jsr RDKEY
    and #$7F
    tay
    pla
    tax
    dex
    tya
; Replaces the top of the stack by the byte in A.
setByteResult
    ldy #0
setResultAndSelectCard
    bit CARD_IN
    jmp setResult

; gets(prompt)#1
gets
    lda ESTKL,x
    sta PROMPT_CHARACTER
    txa
    pha
    bit ROM_IN
    jsr GETLN
    stx INPUT_LINE - 1
    txa
    beq @done
@character
    lda INPUT_LINE - 1,x
    and #$7F
    sta INPUT_LINE - 1,x
    dex
    bne @character
@done
    pla
    tax
    lda #<(INPUT_LINE - 1)
    ldy #>(INPUT_LINE - 1)
    bne setResultAndSelectCard

; Shows text, in 80 columns if there are any, on a clear screen. Clobbers: A, X, Y
resetConsole
    bit ROM_IN
    jsr INIT
    lda MACHID
    and #MACHID_80COL
    beq @narrow
    lda #FORM_FEED | HIGH_BIT
    jsr VIDEO80
    jmp selectCard
@narrow
    jsr HOME
    jmp selectCard
