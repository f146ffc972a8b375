; Lo-res graphics. Each byte of the text page is two dots, the upper one in its low nibble.

; In: A, the text row. Keeps Y.
!zone lores
pointAtPlotRow:
        sty scratch
        and #31
        tay
        lda rowLow,y
        sta plotLine
        lda rowHigh,y
        sta plotLine+1
        ldy scratch
        rts

; In: A the row, Y the column. Keeps Y.
plot:   lsr
        jsr pointAtPlotRow
        lda #$0F
        bcc +
        lda #$F0
+       sta plotMask
; Plots in column Y of the row last used.
plotAgain:
        lda plotMask
        ora (plotLine),y
        eor plotMask
        sta scratch
        lda plotMask
        and colour
        ora scratch
        sta (plotLine),y
        rts

; In: A the row, Y the first column, lineEndX the last.
drawAcross:
        jsr plot
        jmp +
-       iny
        jsr plotAgain
+       cpy lineEndX
        bcc -
        rts

; In: Y the column, A the first row, lineEndY the last.
drawDown:
        pha
        jsr plot
        pla
        cmp lineEndY
        bcs +
        adc #1
        bcc drawDown
+       rts

clearAllDots:
        lda #ROWS - 1
        bne .clearRow
clearDotsAboveText:
        lda #MIXED_TOP - 1
.clearRow
        pha
        jsr pointAtPlotRow
        lda #0
        sta colour
        ldy #39
-       sta (plotLine),y
        dey
        bpl -
        pla
        sec
        sbc #1
        bcs .clearRow
        rts

nextColour:
        lda colour
        clc
        adc #3
; In: A, 0-15.
setColour:
        and #$0F
        sta scratch
        asl
        asl
        asl
        asl
        ora scratch
        sta colour
        rts

; In: A the row, Y the column. Out: A, the dot's colour.
readDot:
        lsr
        jsr pointAtPlotRow
        lda (plotLine),y
        bcc +
        lsr
        lsr
        lsr
        lsr
+       and #$0F
        rts
