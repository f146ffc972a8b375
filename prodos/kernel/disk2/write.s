; Writes a sector's data field. Each nibble must be handed over exactly 32 cycles after the last, or 40 for a
; sync byte. The comments count cycles from the end of one store to the end of the next.

second_third    = $3a           ; pointers, used only before the field is written
last_third      = $3c
disk_pair       = $3f

; In: X = disk_slot, just after the address field; split_sector has run. Out: C set if the disk is protected.
; Clobbers A, Y.
write_data_field
        lda DISK_LOAD,x
        lda DISK_READ_MODE,x
        bpl +
        sec
        jmp @stop
+       lda #$ff
        sta DISK_WRITE_MODE,x
        cmp DISK_DATA,x         ; 4
        ldy #4                  ; 6
        nop                     ; 8
        pha                     ; 11
        pla                     ; 15
@sync   nop                     ; 17
        bit disk_slot           ; 20
        jsr @put                ; 40, and back at 10
        dey                     ; 12
        bne @sync               ; 15, or 14
        nop                     ; 16
        nop                     ; 18
        lda #MARK_FIRST         ; 20
        jsr @put                ; 40
        lda #MARK_SECOND        ; 12
        jsr @put                ; 32
        lda #MARK_DATA          ; 12
        jsr @return             ; 24
        bit disk_slot           ; 27
        sta DISK_LOAD,x         ; 32
        cmp DISK_DATA,x         ; 4
        ldy #FIRST_PAIR         ; 6
        bit disk_slot           ; 9
@pair   lda PAIRS,y             ; 13
        eor PAIRS-1,y           ; 18, as it crosses a page
        tax                     ; 20
        lda NIBBLES,x           ; 24
        ldx disk_slot           ; 27
        sta DISK_LOAD,x         ; 32
        cmp DISK_DATA,x         ; 4
        iny                     ; 6
        bne @pair               ; 9, or 8
        nop                     ; 10: the first pass below crosses no page
@upper  lda UPPER_BITS,y        ; 13
        eor UPPER_BITS-1,y      ; 18
        tax                     ; 20
        lda NIBBLES,x           ; 24
        ldx disk_slot           ; 27
        sta DISK_LOAD,x         ; 32
        cmp DISK_DATA,x         ; 4
        iny                     ; 6
        bne @upper              ; 9, or 8
        !assert >@sync = >*, "the write loops must lie in one page"
        !assert >NIBBLES = >(NIBBLES + 63), "NIBBLES must lie in one page"
        !assert UPPER_BITS = PAIRS + 256, "the last pair must come just before the first upper bits"
        ldx UPPER_BITS+255      ; 12: the checksum
        lda NIBBLES,x           ; 16
        ldx disk_slot           ; 19
        nop                     ; 21
        jsr @put_now            ; 32
        lda #MARK_END
        jsr @put
        lda #MARK_SECOND
        jsr @put
        lda #MARK_LAST
        jsr @put
        lda #$ff                ; pushes the last mark out
        jsr @put
        clc
        lda DISK_READ_MODE,x
@stop   lda DISK_DATA,x
        rts
@put    nop
        pha
        pla
@put_now
        sta DISK_LOAD,x
        cmp DISK_DATA,x
@return rts

!macro split_byte .from, .third {
        lda (.from),y
        lsr
        rol disk_pair
        lsr
        rol disk_pair
        sta UPPER_BITS+.third*PAIR_COUNT,y
}

; Splits 256 bytes into PAIRS and UPPER_BITS, in less time than one sector takes to pass.
; In: buffer. Clobbers A, X, Y.
split_sector
        lda buffer
        ldx buffer+1
        clc
        adc #PAIR_COUNT
        bcc +
        inx
+       sta second_third
        stx second_third+1
        clc
        adc #PAIR_COUNT
        bcc +
        inx
+       sta last_third
        stx last_third+1
        ldx #0
        stx PAIRS+FIRST_PAIR-1  ; the chain of XORs starts from 0
        ldy #PAIR_COUNT-1
@pair   stx disk_pair
        cpy #256-2*PAIR_COUNT
        bcs +
        +split_byte last_third, 2
+       +split_byte second_third, 1
        +split_byte buffer, 0
        lda disk_pair
        sta PAIRS+FIRST_PAIR,y
        dey
        bpl @pair
        rts
