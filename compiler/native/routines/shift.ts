// The 6502 source for shifts by a variable count.

export const SHIFT_LEFT = `
; In: SRC, and the count in DST. Out: SRC (low) and A (high). Clobbers Y.
shiftLeft
        lda DST
        cmp #8
        bcc .bits
        sbc #8
        ldy SRC
        sty SRC+1
        ldy #0
        sty SRC
.bits   tay
        lda SRC+1
        cpy #0
        beq .done
-       asl SRC
        rol
        dey
        bne -
.done   rts
`;

export const SHIFT_RIGHT = `
; In: SRC, and the count in DST. Out: SRC (low) and A (high). Clobbers Y.
shiftRight
        lda SRC+1
        ldy DST
        beq .done
        cpy #8
        bcc .bits
        sta SRC
        tya
        sbc #8
        tay
        lda SRC+1
        ora #$7f
        bmi +
        lda #0
+       cpy #0
        beq .done
.bits   cmp #$80
        ror
        ror SRC
        dey
        bne .bits
.done   rts
`;
