; The monitor's smaller services.

!zone displayModes
initDisplay:
        lda #0
        sta savedP
        sta HIRES_OFF
        sta PAGE1
showText:
        sta TEXT_ON
        jmp +
showGraphics:
        sta TEXT_OFF
        sta MIXED_ON
        jsr clearDotsAboveText
+       jsr resetWindow
cursorToLastRow:
        lda #ROWS - 1
        jmp setRow

; Prints A then X in hexadecimal. These keep Y.
!zone hexadecimal
printWord:
        jsr printByte
        txa
printByte:
        pha
        lsr
        lsr
        lsr
        lsr
        jsr printDigit
        pla
printDigit:
        and #$0F
        cmp #10
        bcc +
        adc #'A' - '0' - 10 - 1
+       adc #'0' + HIGH
        jmp COUT

; In: X, how many.
printBlanks:
        lda #SPACE
-       jsr COUT
        dex
        bne -
        rts

; Takes the documented (26 + 27A + 5A*A) / 2 cycles, and 11 more. Out: A = 0, carry set. Keeps X and Y.
!zone wait
        !align 31, 0, 0
wait:   sty waitSavedY
.round  tay
-       dey
        bne -
        bit row                 ; three cycles
        sec
        sbc #1
        bne .round
        !assert (>wait) = (>*), "the wait loop crosses a page"
        ldy waitSavedY
        cmp #0
        rts

; In: X, the paddle. Out: Y, its position, at 11 cycles a step.
!zone readPaddle
        !align 15, 0, 0
readPaddle:
        ldy #$FF
        sta PADDLE_TRIGGER
-       iny
        lda PADDLES,x
        nop
        bmi -
        rts

; In: A, the slot; 0 is the screen or the keyboard. Changes X.
!zone slots
hookOutput:
        ldx #outputHook
        and #7
        bne .toSlot
        jmp unhookOutput
hookInput:
        ldx #inputHook
        and #7
        bne .toSlot
        jmp unhookInput
.toSlot ora #$C0
        sta 1,x
        lda #0
        sta 0,x
        rts

!zone registers
saveRegistersForMonitor:
        php
        sta savedA
        pla
        sta savedP
        stx savedX
        sty savedY
        tsx
        stx savedS
        cld
        rts

restoreRegistersForMonitor:
        ldx savedX
        ldy savedY
        lda savedP
        pha
        lda savedA
        plp
        rts
