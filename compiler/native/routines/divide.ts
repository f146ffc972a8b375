// The 6502 source for division.

export const DIVIDE = `
; Eight steps of long division by a byte up to 128. A is the remainder; the quotient replaces .digits.
!macro divide_byte .digits {
        asl .digits
        !for step, 1, 8 {
        rol
        cmp DST
        bcc +
        sbc DST
+       rol .digits
        }
}

!macro negate .word {
        sec
        lda #0
        sbc .word
        sta .word
        lda #0
        sbc .word+1
        sta .word+1
}

; In: SRC / DST. Out: the quotient in SRC, the remainder in TMP. Clobbers A, X, Y, DST, IPY.
divide  lda SRC+1
        ora DST+1
        bpl divideUnsigned
        lda SRC+1
        pha                     ; the remainder's sign
        eor DST+1
        sta IPY                 ; the quotient's
        lda SRC+1
        bpl +
        +negate SRC
+       lda DST+1
        bpl +
        +negate DST
+       jsr divideUnsigned
        bit IPY
        bpl +
        +negate SRC
+       pla
        bpl +
        +negate TMP
+       rts

; The same for numbers from 0 to $8000.
divideUnsigned
        ldx #0
        lda SRC+1
        ldy DST+1
        bne .wide
        stx TMP+1
        ldy DST
        bpl .narrow
        cmp DST                 ; over 127, it goes into the high byte once at most
        bcc +
        sbc DST
        inx
+       stx SRC+1
        ldx #8
        asl SRC
-       rol
        bcs +                   ; the remainder has a ninth bit
        cmp DST
        bcc ++
+       sbc DST
        sec
++      rol SRC
        dex
        bne -
        sta TMP
        rts

.wide   stx SRC+1
        tay
        lsr
        lsr
        lsr
        cmp DST+1
        bcs .long
        dex                     ; the quotient is under 8, so it is quicker to subtract until that borrows
        sec
-       inx
        lda SRC
        sbc DST
        sta SRC
        tya
        sbc DST+1
        tay
        bcs -
        lda SRC
        adc DST
        sta TMP
        tya
        adc DST+1
        sta TMP+1
        stx SRC
        rts

.long   sty TMP
        lda #0
        ldx #8
.step   asl SRC
        rol TMP
        rol
        cmp DST+1
        bcc .next
        bne .subtract
        ldy TMP
        cpy DST
        bcc .next
.subtract
        tay
        lda TMP
        sbc DST
        sta TMP
        tya
        sbc DST+1
        inc SRC
.next   dex
        bne .step
        sta TMP+1
        rts

.narrow cmp DST
        bcs .both
        stx SRC+1
        bcc .low
.both   txa
        +divide_byte SRC+1
.low    +divide_byte SRC
        sta TMP
        rts
`;
