; Reads a sector's address field and data field. A nibble arrives every 32 cycles.
!zone

!macro read_nibble {
.poll   lda DISK_DATA,x
        bpl .poll
}

; Reads the data field that follows an address field, decoding it as it passes, so that the very next sector
; can be read too.
; In: Y = sector, X = disk_slot. Out: C set on failure. Clobbers A, X, Y.
read_data_field
        lda wanted_offset,y
        sta @store3+1
        sec
        sbc #FIRST_PAIR - PAIR_COUNT
        sta @store2+1
        lda wanted_page,y
        sta @store3+2
        sbc #0
        sta @store2+2
        lda wanted_offset,y
        sbc #FIRST_PAIR
        sta @store1+1
        lda wanted_page,y
        sbc #0
        sta @store1+2
        ldy #32                 ; nibbles in which the field must begin
@hunt   dey
        beq @missing
        +read_nibble
@first  cmp #MARK_FIRST
        bne @hunt
        +read_nibble
        cmp #MARK_SECOND
        bne @first
        +read_nibble
        ldy #FIRST_PAIR         ; also passes the time: some disks have zero bits here, which hold the mark in view
        nop
        eor #MARK_DATA
        sta disk_sum
        beq .pairs
@missing
        sec
        rts

; Each nibble is the XOR of two neighbouring values. The pairs are stored still in that form: the loops
; below XOR them into the low bits of A, and so undo both chains at once, in 28 cycles a byte.
.pairs  ldx DISK_DATA
        bpl .pairs
        lda DECODE,x
        sta PAIRS,y
        eor disk_sum
        sta disk_sum
        iny
        bne .pairs
        ldy #FIRST_PAIR
.third1 ldx DISK_DATA
        bpl .third1
        eor DECODE,x
        ldx PAIRS,y
        eor LOW_BITS,x
@store1 sta $ffff,y
        iny
        bne .third1
        and #%11111100
        ldy #FIRST_PAIR
.third2 ldx DISK_DATA
        bpl .third2
        eor DECODE,x
        ldx PAIRS,y
        eor LOW_BITS+1,x
@store2 sta $ffff,y
        iny
        bne .third2
        and #%11111100
        ldy #2 * PAIR_COUNT
.third3 ldx DISK_DATA
        bpl .third3
        eor DECODE,x
        ldx PAIRS+FIRST_PAIR-2*PAIR_COUNT,y     ; crosses a page: 29 cycles
        eor LOW_BITS+2,x
@store3 sta $ffff,y
        iny
        bne .third3
.sum    ldx DISK_DATA
        bpl .sum
        !assert >.pairs = >*, "the data loops must lie in one page"
        eor DECODE,x
        and #%11111100
        bne @missing
        ldx disk_slot
        +read_nibble
        eor #MARK_END
        cmp #1
        rts

; Aims the loops above, which have no register to spare, at a controller.
; In: A = slot * 16. Out: X = disk_slot. Clobbers A.
select_controller
        sta disk_slot
        tax
        ora #<DISK_DATA
        sta .pairs+1
        sta .third1+1
        sta .third2+1
        sta .third3+1
        sta .sum+1
        rts

; Reads the next address field into address_field.
; Out: C set if none came in about 25 ms; X = disk_slot. Clobbers A, Y.
read_address_field
        ldx disk_slot
        jsr is_disk_turning
        bne @listen
        lda #250                ; a silent drive would hang the loops below
        jsr wait
@none   sec
        rts
@listen lda #3
        sta disk_patience
@hunt   dey
        bne @next
        dec disk_patience
        bmi @none
@next   +read_nibble
@first  cmp #MARK_FIRST
        bne @hunt
        +read_nibble
        cmp #MARK_SECOND
        bne @first
        +read_nibble
        cmp #MARK_ADDRESS
        bne @first
        ldy #3
@value  +read_nibble            ; a value comes as its odd bits, then its even bits
        sec
        rol
        sta disk_sum
        +read_nibble
        and disk_sum
        sta address_field,y
        dey
        bpl @value
        +read_nibble
        !assert >@hunt = >*, "the address loops must lie in one page"
        cmp #MARK_END
        bne @none
        lda address_field
        eor address_field+1
        eor address_field+2
        eor address_field+3
        cmp #1
        rts

; In: X = slot * 16. Out: Z clear if bits are arriving. Clobbers A, Y.
is_disk_turning
        ldy #32
-       lda DISK_DATA,x
        cmp DISK_DATA,x
        bne +
        dey
        bne -
+       rts
