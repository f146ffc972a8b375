; The 80-column card's page. Programs recognise the card by the bytes at $C305, $C307, $C30B and $C30C.

!zone slot3
        jmp .start

        +at $C305
cardInput:
        sec
        !byte $90               ; BCC, never taken: skips the CLC
cardOutput:
        clc
        jmp .dispatch

        +at $C30B
        !byte $01, $88          ; the Pascal 1.1 protocol; an 80-column card
        !byte <.pascalStart, <.pascalRead, <.pascalWrite, <.pascalStatus
        +entry $C311, auxMove
        +entry $C314, transfer

.dispatch
        bcs +
        jmp printOnCard
+       jmp waitForKey

; Reached through either hook. In: A, a character to print if it was the output hook.
.start  pha
        tya
        pha
        jsr startCard
        pla
        tay
        pla
        jmp printOnCard

.pascalStart
        jsr startCard
        jmp .pascalDone
.pascalRead
        jsr waitForKey
        and #$7F
        bpl .pascalDone
.pascalWrite
        ora #HIGH
        jsr printOnCard
        jmp .pascalDone
; In: A = 0 asks whether output is possible, 1 whether a key waits. Out: carry set for yes.
.pascalStatus
        eor #1
        lsr
        bcs .pascalDone
        lda KEYBOARD
        asl
.pascalDone
        ldx #0                  ; no error
        rts

; Copies moveFrom..moveEnd to moveTo in the other bank. In: carry set for main to auxiliary. Keeps A, X and Y.
!zone auxMove
auxMove:
        pha
        tya
        pha
        lda IS_READ_AUX
        pha
        lda IS_WRITE_AUX
        pha
        bcs +
        sta READ_AUX
        sta WRITE_MAIN
        bcc .copy
+       sta READ_MAIN
        sta WRITE_AUX
.copy   ldy #0
        jsr moveBytes
        sta WRITE_MAIN
        sta READ_MAIN
        pla
        bpl +
        sta WRITE_AUX
+       pla
        bpl +
        sta READ_AUX
+       pla
        tay
        pla
        rts

; Copies moveFrom..moveEnd to moveTo, upward, leaving both pointers past the end. In: Y = 0.
!zone moveBytes
moveBytes:
        lda (moveFrom),y
        sta (moveTo),y
        inc moveTo
        bne +
        inc moveTo+1
+       jsr nextSourceByte
        bcc moveBytes
        rts

; Advances moveFrom. Out: carry set if it had reached moveEnd.
nextSourceByte:
        lda moveFrom
        cmp moveEnd
        lda moveFrom+1
        sbc moveEnd+1
        inc moveFrom
        bne +
        inc moveFrom+1
+       rts

; Jumps to transferTarget. In: carry set for auxiliary memory, overflow set for the auxiliary zero page.
!zone transfer
transfer:
        pha
        lda transferTarget
        pha
        lda transferTarget+1
        bcs +
        sta READ_MAIN
        sta WRITE_MAIN
        bcc .moved
+       sta READ_AUX
        sta WRITE_AUX
.moved  sta transferTarget+1
        pla
        sta transferTarget
        pla
        sta ZERO_PAGE_MAIN
        bvc +
        sta ZERO_PAGE_AUX
+       jmp (transferTarget)

        +at $C3FA
        !byte $2C               ; tells ProDOS that this firmware can be interrupted
