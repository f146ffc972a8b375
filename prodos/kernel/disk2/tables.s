; Builds the tables that read_data_field uses. The including file supplies NIBBLES.
;   DECODE[nibble]          its six-bit value, times 4
;   LOW_BITS[value * 4 + n] the low two bits of the byte in third n of the sector
; Clobbers A, X, Y.
build_read_tables
        ldy #63
@value  tya
        asl
        asl
        ldx NIBBLES,y
        sta DECODE,x
        tax
        sty disk_sum
@pair   lda #0                  ; a pair's bits are stored in reverse
        lsr disk_sum
        rol
        lsr disk_sum
        rol
        sta LOW_BITS,x
        inx
        txa
        and #3
        bne @pair
        dey
        bpl @value
        rts
