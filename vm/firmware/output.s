; Printing: the monitor's plain output, and the 80-column card's with its control characters.

!macro saveRegisters {
        sta character
        pha
        txa
        pha
        tya
        pha
}

; The monitor's output. In: A. Keeps A, X and Y.
!zone printPlain
printPlain:
        +saveRegisters
        jsr adoptCursor
        lda character
        bpl .store
        cmp #SPACE
        bcs .masked
        cmp #RETURN
        beq .control
        cmp #LINE_FEED
        beq .control
        cmp #BACKSPACE
        beq .control
        cmp #BELL
        bne restoreRegisters
.control
        jsr obeyControl
        jmp restoreRegisters
.masked and inverseMask
.store  jsr storeAndAdvance
restoreRegisters:
        pla
        tay
        pla
        tax
        pla
        rts

; The card's output. In: A. Keeps A, X and Y.
!zone printOnCard
printOnCard:
        +saveRegisters
        jsr adoptCardCursor
        lda character
        and #$7F
        cmp #SPACE - HIGH
        bcs .visible
        jsr obeyControl
        jmp restoreRegisters

.visible
        lda character
        bit inverseMask
        bmi +
        and #$7F
+       cmp #$40
        bcc .store
        cmp #$60
        bcs .store
        bit mouseText
        bmi .store
        and #$3F                ; inverse capitals; their other codes are MouseText
.store  jsr storeAndAdvance
        jmp restoreRegisters

; In: A, a control character. Changes X.
!zone controls
obeyControl:
        and #$1F
        asl
        tax
        lda .handlers+1,x
        pha
        lda .handlers,x
        pha
.ignore rts

.handlers
        !for .code, 0, 6 { !word .ignore - 1 }
        !word beep - 1                  ; $07
        !word cursorLeft - 1            ; $08
        !word .ignore - 1
        !word cursorDown - 1            ; $0A
        !word clearToEndOfWindow - 1    ; $0B
        !word home - 1                  ; $0C
        !word .return - 1               ; $0D
        !word setNormal - 1             ; $0E
        !word setCardInverse - 1        ; $0F
        !word .ignore - 1
        !word narrowScreen - 1          ; $11
        !word widenScreen - 1           ; $12
        !word .ignore - 1, .ignore - 1
        !word quitCard - 1              ; $15
        !word scrollDown - 1            ; $16
        !word scrollUp - 1              ; $17
        !word mouseTextOff - 1          ; $18
        !word .cursorHome - 1           ; $19
        !word clearLine - 1             ; $1A
        !word .mouseTextOn - 1          ; $1B
        !word cursorRight - 1           ; $1C
        !word clearToEndOfLine - 1      ; $1D
        !word .ignore - 1
        !word cursorUp - 1              ; $1F

; Control-S holds the output at the end of a line until another key. Control-C is left for the program.
.return lda KEYBOARD
        cmp #PAUSE
        bne newLine
        sta KEY_STROBE
-       lda KEYBOARD
        bpl -
        cmp #$83
        beq newLine
        sta KEY_STROBE
        bne newLine

.cursorHome
        ldy #0
        jsr setColumn
        lda windowTop
        jmp setRow

.mouseTextOn
        lda #$80
        bne +
mouseTextOff:
        lda #0
+       sta mouseText
        rts

!zone movement
storeAndAdvance:
        jsr storeAtCursor
cursorRight:
        ldy column
        iny
        cpy windowWidth
        bcs newLine
        jmp setColumn

newLine:
        ldy #0
        jsr setColumn
cursorDown:
        ldy row
        iny
        cpy windowBottom
        bcc .toRow
        jmp scrollUp

cursorLeft:
        ldy column
        dey
        bmi +
        jmp setColumn
+       ldy windowWidth
        dey
        jsr setColumn
cursorUp:
        ldy windowTop
        cpy row
        bcs .done
        ldy row
        dey
.toRow  tya
        jmp setRow
.done   rts

; Keep A.
!zone styles
setNormal:
        ldy #$FF
        bne +
setCardInverse:
        ldy #$7F
        bne +
setInverse:
        ldy #$3F
+       sty inverseMask
        rts

; A tenth of a second at 1 kHz.
!zone beep
.HALF_WAVES = 200
.HALF_WAVE_LOOPS = 70
beep:   ldy #.HALF_WAVES
.wave   bit SPEAKER
        lda #.HALF_WAVE_LOOPS
        sec
-       nop
        sbc #1
        bne -
        dey
        bne .wave
        rts

; Takes over both hooks, and clears the screen in 80 columns.
!zone card
startCard:
        lda #<cardOutput
        sta outputHook
        lda #<cardInput
        sta inputHook
        lda #>cardOutput
        sta outputHook+1
        sta inputHook+1
        sta activeSlot
        sta STORE80_ON
        sta COLUMNS80_ON
        sta ALT_CHARSET_ON
        jsr mouseTextOff
        jsr resetWindow
        jmp home

; Goes back to 40 columns and the monitor's hooks. Changes X.
quitCard:
        lda #0
        sta windowLeft
        jsr narrowScreen
        sta ALT_CHARSET_OFF
        jsr unhookInput
unhookOutput:
        lda #<COUT1
        sta outputHook
        lda #>COUT1
        sta outputHook+1
        rts
unhookInput:
        lda #<KEYIN
        sta inputHook
        lda #>KEYIN
        sta inputHook+1
        rts
