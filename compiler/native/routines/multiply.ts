// The 6502 source for multiplication: a small routine, and a quick one with a kilobyte of tables.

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
