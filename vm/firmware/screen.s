; The text window in 40 and 80 columns: the cursor, cells, clearing and scrolling.
; In 80 columns the screen's even columns are in auxiliary memory, and its odd ones in main.

; Takes up the cursor where a program left it, for the monitor's routines. Keeps A.
!zone cursor
adoptCursor:
        bit IS_COLUMNS80
        bpl .moved
; The same for the card, whose own column counts unless the program has changed column40.
adoptCardCursor:
        ldy column40
        cpy seenColumn40
        bne .moved
        ldy column
        jmp setColumn
.moved  ldy column40
; In: Y. Keeps A.
setColumn:
        sty column
        bit IS_COLUMNS80
        bpl +
        ldy #0
+       sty column40
        sty seenColumn40
        rts

; In: A, the cursor's new row.
!zone rows
setRow: sta row
pointAtCursorRow:
        lda row
        sta seenRow
; Points `line` at the window's left edge in row A. Keeps Y.
pointAtRow:
        jsr pointAtScreenRow
        lda windowLeft
        bit IS_COLUMNS80
        bpl +
        lsr
+       clc
        adc line
        sta line
        rts

; Points `line` at the screen's left edge in row A. Keeps Y.
pointAtScreenRow:
        sty scratch
        and #31
        tay
        lda rowHigh,y
        sta line+1
        lda rowLow,y
        sta line
        ldy scratch
        rts

rowLow: !for .row, 0, 31 { !byte (.row & 1) * $80 + (.row >> 3) * 40 }
rowHigh: !for .row, 0, 31 { !byte $04 + ((.row & 7) >> 1) }

; Makes (line),y reach window column Y. The caller selects PAGE1 again in 80 columns. Keeps A.
!zone cells
reachWideCell:
        pha
        lda windowLeft
        lsr
        tya
        adc #0
        lsr
        tay
        sta STORE80_ON
        bcs +
        sta PAGE2
+       pla
        rts

; Stores A at the cursor. Keeps A.
storeAtCursor:
        ldy column
        bit IS_COLUMNS80
        bmi storeWide
        sta (line),y
        rts
storeWide:
        jsr reachWideCell
        sta (line),y
        sta PAGE1
        rts

; Out: A, the code at the cursor.
loadAtCursor:
        ldy column
        bit IS_COLUMNS80
        bmi loadWide
        lda (line),y
        rts
loadWide:
        jsr reachWideCell
        lda (line),y
        sta PAGE1
        rts

; The bytes of a row from window column A to the right edge. In: X = 1 for the auxiliary half, else 0.
; Out: Y the first, X how many, Z set if there are none.
!zone span
findSpan:
        bit IS_COLUMNS80
        bmi .wide
        tay
        lda windowWidth
        jmp .count
.wide   tay
        lda windowLeft
        lsr
        txa
        adc #0
        sta scratch
        tya
        adc scratch
        lsr
        tay
        lda windowWidth
        clc
        adc scratch
        lsr
        sta STORE80_ON
.count  sty scratch
        sec
        sbc scratch
        bcs +
        lda #0
+       tax
        rts

!zone clearing
home:   lda windowTop
        sta row
        ldy #0
        jsr setColumn
clearToEndOfWindow:
        ldy column
        lda row
-       pha
        jsr pointAtRow
        jsr clearFromY
        pla
        ldy #0
        clc
        adc #1
        cmp windowBottom
        bcc -
        jmp pointAtCursorRow

clearLine:
        ldy #0
        beq clearFromY
clearToEndOfLine:
        ldy column
; Blanks `line` from window column Y.
clearFromY:
        txa
        pha
        tya
        bit IS_COLUMNS80
        bpl .main
        pha
        ldx #1
        jsr findSpan
        sta PAGE2
        jsr .fill
        sta PAGE1
        pla
.main   ldx #0
        jsr findSpan
        jsr .fill
        pla
        tax
        rts

; With the card's character set on, inverse mode clears to inverse.
.fill   beq .done
        lda #SPACE
        bit IS_ALT_CHARSET
        bpl .next
        bit inverseMask
        bmi .next
        lda #SPACE - HIGH
.next   sta (line),y
        iny
        dex
        bne .next
.done   rts

!zone scrolling
scrollUp:
        txa
        pha
        ldx windowTop
-       txa
        inx
        cpx windowBottom
        bcs .vacate
        jsr .copyRow
        jmp -

scrollDown:
        txa
        pha
        ldx windowBottom
        dex
-       txa
        cpx windowTop
        beq .vacate
        bcc .vacate
        dex
        jsr .copyRow
        jmp -

.vacate jsr pointAtRow
        jsr clearLine
        pla
        tax
        jmp pointAtCursorRow

; Copies the window's row X to its row A.
.copyRow
        jsr pointAtRow
        sta otherLine
        lda line+1
        sta otherLine+1
        txa
        pha
        jsr pointAtRow
        bit IS_COLUMNS80
        bpl .main
        lda #0
        ldx #1
        jsr findSpan
        sta PAGE2
        jsr .copy
        sta PAGE1
.main   lda #0
        tax
        jsr findSpan
        jsr .copy
        pla
        tax
        rts

.copy   beq .done
-       lda (line),y
        sta (otherLine),y
        iny
        dex
        bne -
.done   rts

; Opens the window to the whole screen, or to the rows that mixed graphics leaves.
!zone window
resetWindow:
        lda #0
        bit IS_TEXT
        bmi openWindow
        lda #MIXED_TOP
; In: A, the top row.
openWindow:
        sta windowTop
        lda #0
        sta windowLeft
        lda #ROWS
        sta windowBottom
        lda #40
        bit IS_COLUMNS80
        bpl +
        asl
+       sta windowWidth
        rts

; Goes to 40 columns, keeping the left half of the screen. Changes X.
!zone widths
narrowScreen:
        jsr .leaveWindow
        bit IS_COLUMNS80
        bpl .narrow
        jsr resetWindow
        lda #ROWS - 1
.narrowRow
        pha
        jsr pointAtRow
        ldx #39
-       txa
        tay
        jsr loadWide
        stx scratch
        ldy scratch
        sta (line),y
        dex
        bpl -
        pla
        jsr .rowAbove
        bpl .narrowRow
        sta COLUMNS80_OFF
        sta STORE80_OFF
.narrow jsr resetWindow
        ldy column
        cpy #40
        bcc .place
        ldy #39
.place  jsr setColumn
        jmp pointAtCursorRow

; Goes to 80 columns, with what was on the screen as its left half. Changes X.
widenScreen:
        jsr .leaveWindow
        bit IS_COLUMNS80
        bmi .wide
        sta COLUMNS80_ON
        jsr resetWindow
        lda #ROWS - 1
.widenRow
        pha
        jsr pointAtRow
        ldx #0
-       txa
        tay
        lda (line),y
        jsr storeWide
        inx
        cpx #40
        bcc -
        ldy #40
        jsr clearFromY
        pla
        jsr .rowAbove
        bpl .widenRow
.wide   jsr resetWindow
        ldy column
        jmp .place

; The cursor keeps its place on the screen when the window opens.
.leaveWindow
        lda column
        clc
        adc windowLeft
        sta column
        rts

; Out: A less one, and N set if that is above the window.
.rowAbove
        sec
        sbc #1
        cmp windowTop
        rts
