// The 6502 source of the routines that native code calls. Each text is linked only if one of its labels is used.

export const MULTIPLY = `
; In: SRC, DST. Out: TMP (low) and A (high). Stops at DST's highest bit. Clobbers X, Y, SRC, DST.
multiply
        ldx #0
        stx TMP
        ldy SRC
        jmp .low_bit
.add    clc
        lda TMP
        adc SRC
        sta TMP
        txa
        adc SRC+1
        tax
.shift  asl SRC
        rol SRC+1
.low_bit
        lsr DST
        bcs .add
        bne .shift
        sty SRC                 ; DST's high byte meets only SRC's low one
        txa
        bcc .high_bit
.add_high
        clc
        adc SRC
.shift_high
        asl SRC
.high_bit
        lsr DST+1
        bcs .add_high
        bne .shift_high
        rts
`;

export const MULTIPLY_BY_SQUARES = `
; a * b = (a + b)^2 / 4 - (a - b)^2 / 4. Leaves |a - b| in Y, and a + b in the carry and X.
!macro sum_and_difference .a, .b {
        lda .a
        sec
        sbc .b
        bcs .positive
        eor #$ff
        adc #1
.positive
        tay
        lda .a
        clc
        adc .b
        tax
}

; Adds the low byte of .high * .low to IPY. Small numbers of either sign have a high byte of 0 or $FF.
!macro add_cross_product .high, .low {
        ldx .high
        beq .done
        inx
        bne .general
        lda IPY
        sec
        sbc .low
        jmp .store
.general
        +sum_and_difference .high, .low
        lda squares_low,x
        bcc .subtract
        lda squares_low+256,x
.subtract
        sec
        sbc squares_low,y
        clc
        adc IPY
.store  sta IPY
.done
}

; In: SRC, DST. Out: TMP (low) and A (high). Clobbers X, Y, IPY.
multiplyWords
        lda SRC+1
        ora DST+1
        bne .wide
; The same for two bytes.
multiplyBytes
        +sum_and_difference SRC, DST
        bcs .large
        sec
        lda squares_low,x
        sbc squares_low,y
        sta TMP
        lda squares_high,x
        sbc squares_high,y
        rts
.large  lda squares_low+256,x
        sbc squares_low,y
        sta TMP
        lda squares_high+256,x
        sbc squares_high,y
        rts
.wide   jsr multiplyBytes
        sta IPY
        +add_cross_product SRC+1, DST
        +add_cross_product DST+1, SRC
        lda IPY
        rts

squares_low
        !for n, 0, 510 { !byte <(n * n DIV 4) }
squares_high
        !for n, 0, 510 { !byte >(n * n DIV 4) }
`;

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
        ldy DST
        bpl .narrow
        cmp DST                 ; over 127, it goes into the high byte once at most
        bcc .wide
        sbc DST
        inx
.wide   stx SRC+1
        sta TMP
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
.narrow stx TMP+1
        cmp DST
        bcs .both
        stx SRC+1
        bcc .low
.both   txa
        +divide_byte SRC+1
.low    +divide_byte SRC
        sta TMP
        rts
`;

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

export const FRAMES = `
; A runtime that keeps bytecode in auxiliary memory pools strings below the frame, down to PP, and starts the
; next frame there. Others leave PP above the frames, or never set it. A frame's last byte is 0, or else
; the frame was put below a pool, and its last word is the IFP to go back to.

; In: Y, the frame's size less one. Clobbers A, Y, SCRATCH.
enter   lda IFP
        cmp PP
        lda IFP+1
        sbc PP+1
        bcs .pooled
        tya
        eor #$ff
        adc IFP
        sta IFP
        bcs +
        dec IFP+1
+       lda #0
        sta (IFP),y
        rts
.pooled beq +
        jsr .check_pool
+       tya
        eor #$ff
        clc
        adc PP
        sta PP
        bcs +
        dec PP+1
+       lda IFP+1
        sta (PP),y
        dey
        lda IFP
        sta (PP),y
        lda PP
        sta IFP
        lda PP+1
        sta IFP+1
        rts

; PP is far below the frame. Unless the interpreter's ENTER moves it, it is left over from another program.
.check_pool
        txa
        pha
        tya
        pha
        lda ESP
        pha
        tax
        jsr .probe
        lda ESTKL,x
        cmp PP
        bne +
        lda IFP
        sta PP
        lda IFP+1
        sta PP+1
+       pla
        sta ESP
        pla
        tay
        pla
        tax
        rts
.probe  jsr INTERP
        !byte ENTER, 1, 0, LAB, PP, 0, LEAVE, 1

; In: Y, as it was for enter. Clobbers A, Y, SCRATCH.
leave   lda (IFP),y
        bne .unpool
        tya
        sec
        adc IFP
        sta IFP
        bcc +
        inc IFP+1
+       rts
.unpool pha
        tya
        sec
        adc IFP
        sta PP
        lda IFP+1
        adc #0
        sta PP+1
        dey
        lda (IFP),y
        sta IFP
        pla
        sta IFP+1
        rts
`;
