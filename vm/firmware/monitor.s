; A small monitor. `300` shows a byte, `300.30F` a range, `300:A9 00` stores, `300G` calls,
; and Control-Y calls userJump.

!zone monitor
.number = moveEnd
.RANGE  = '.' + HIGH
.STORE  = ':' + HIGH
.GO     = 'G' + HIGH

monitor:
        cld
        lda #'*' + HIGH
        sta prompt
        jsr readLineBelow
        ldy #0
        sty monitorMode
.item   jsr .readNumber
        sty monitorIndex
        pha
        txa
        beq +
        jsr .useNumber
+       pla
        cmp #RETURN
        beq monitor
        jsr .obey
        ldy monitorIndex
        jmp .item

.obey   cmp #SPACE
        beq .done
        cmp #.RANGE
        beq .setMode
        cmp #.STORE
        beq .setMode
        cmp #.GO
        beq .go
        cmp #USER_COMMAND
        beq .user
        pla
        pla
        jsr PRERR
        jmp monitor
.setMode
        sta monitorMode
.done   rts
.go     jmp (moveFrom)
.user   jmp userJump

; What a number means depends on what came before it, and on the `character` that ended it.
.useNumber
        lda monitorMode
        cmp #.STORE
        beq .store
        cmp #.RANGE
        beq .show
        lda .number
        sta moveFrom
        lda .number+1
        sta moveFrom+1
        lda character
        cmp #SPACE + 1
        bcs .done
.show   ldy #0
        sty monitorMode
.showRow
        jsr CROUT
        lda moveFrom+1
        ldx moveFrom
        jsr printWord
        lda #'-' + HIGH
        jsr COUT
-       lda #SPACE
        jsr COUT
        lda (moveFrom),y
        jsr printByte
        jsr nextSourceByte
        bcs .done
        lda moveFrom
        and #7
        bne -
        beq .showRow

.store  ldy #0
        lda .number
        sta (moveFrom),y
        jmp nextSourceByte

; In: Y, an index into the line. Out: .number; X, how many digits; A, the character after them; Y, past that.
.readNumber
        ldx #0
        stx .number
        stx .number+1
.digit  lda inputLine,y
        iny
        cmp #'a' + HIGH
        bcc +
        and #$DF
+       sta character
        sec
        sbc #'0' + HIGH
        cmp #10
        bcc .append
        sbc #'A' - '0'
        cmp #6
        bcs .ended
        adc #10
.append !for .bit, 1, 4 {
        asl .number
        rol .number+1
        }
        ora .number
        sta .number
        inx
        bne .digit
.ended  lda character
        rts
