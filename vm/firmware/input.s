; The keyboard: one key with a cursor, and a line with editing.

; Shows a cursor until a key comes, counting the wait into the random seed. Out: A, with bit 7 set. Keeps X and Y.
!zone waitForKey
waitForKey:
        tya
        pha
        jsr adoptHookedCursor
        jsr loadAtCursor
        pha
        jsr .cursorOver
        jsr storeAtCursor
-       inc randomSeed
        bne +
        inc randomSeed+1
+       bit KEYBOARD
        bpl -
        pla
        jsr storeAtCursor
        pla
        tay
        lda KEYBOARD
        sta KEY_STROBE
        rts

; The cursor is the character under it, inverted.
.cursorOver
        eor #HIGH
        bmi .done
        cmp #$40
        bcc .done
        bit IS_ALT_CHARSET
        bpl +
        cmp #$60
        bcs .done
+       and #$1F
.done   rts

; Takes up the cursor in the way of whichever has the input hook.
adoptHookedCursor:
        ldy inputHook+1
        cpy #>cardInput
        bne +
        jmp adoptCardCursor
+       jmp adoptCursor

; Out: A, the character under the cursor with bit 7 set, however it is shown.
characterAtCursor:
        jsr adoptHookedCursor
        jsr loadAtCursor
        cmp #SPACE - HIGH
        bcs +
        ora #$40
+       ora #HIGH
        rts

; Reads a line into inputLine, ended by Return. Out: X, its length without the Return.
!zone readLine
.cancel lda #$DC                ; a backslash
        jsr COUT
readLineBelow:
        jsr CROUT
readLineWithPrompt:
        lda prompt
        jsr COUT
readLine:
        ldx #0
.next   jsr RDKEY
        cmp #BACKSPACE
        beq .erase
        cmp #DELETE
        beq .erase
        cmp #CANCEL
        beq .cancel
        cmp #FORWARD
        bne +
        jsr characterAtCursor
+       sta inputLine,x
        cmp #RETURN
        beq .end
        jsr COUT
        inx
        bne .next
        beq .cancel             ; the page is full

.erase  cpx #0
        beq readLineBelow
        dex
        pha
        lda #BACKSPACE
        jsr COUT
        pla
        cmp #DELETE
        bne .next
        jsr adoptHookedCursor
        lda #SPACE
        jsr storeAtCursor
        jmp .next

.end    jsr adoptHookedCursor
        jsr clearToEndOfLine
        jmp CROUT
