; Allocates and frees blocks.
;
; A block is marked used on the disk before anything points to it, and marked free only after nothing does. So that
; this does not cost a write for each block, a growing file is granted the free blocks of a few bytes of the
; bitmap at a time. It gives back the rest when it is flushed.

MAX_EXTRA_BYTES = 3

; Allocates blocks, all or none; next_fresh_block hands them out. In: A = 1 to 4. Clobbers A, X, Y, block, source.
allocate_blocks
        sta fresh_wanted
        jsr mount
        lda #0
        sta fresh_count
        sta fresh_used
@block  jsr take_block
        bcs @full
        ldx fresh_count
        lda block
        sta fresh_low,x
        lda block+1
        sta fresh_high,x
        inx
        stx fresh_count
        cpx fresh_wanted
        bne @block
        lda current_file        ; only an open file can keep a grant
        beq return_grant
        lda grant_bits          ; it is not the file's until the disk says so
        pha
        lda #0
        sta grant_bits
        jsr save_bitmap
        pla
        sta grant_bits
        rts
@full   dec fresh_count
        bmi +
        jsr next_fresh_block
        jsr free_block
        jmp @full
+       jsr save_bitmap
        +fail ERROR_DISK_FULL

; Out: block. Clobbers A, X.
next_fresh_block
        ldx fresh_used
        inc fresh_used
        lda fresh_low,x
        sta block
        lda fresh_high,x
        sta block+1
        rts

; Clobbers A, X, Y, source.
return_grant
        lda grant_bits
        beq save_bitmap
        +copy_variable grant_byte, bitmap_byte
        jsr point_at_bitmap
        lda grant_bits
        jsr set_free_bits
        jsr advance_grant
        jmp return_grant

; Writes BITMAP if it has changed. Keeps block. Clobbers A, X, Y.
save_bitmap
        asl bitmap_changed
        bcc +
        lda #>BITMAP
        ldx bitmap_block
        ldy bitmap_block+1
        jmp write_through_cache
+       rts

; Moves on to the grant's next byte, if it has one. Clobbers A.
advance_grant
        lda grant_extra
        beq +
        dec grant_extra
        inc grant_byte
        lda #$ff
+       sta grant_bits
        rts

; Out: block; C set if the disk is full. Clobbers A, X, Y, source.
take_block
        lda grant_bits
        bne +
        jsr obtain_grant
        bcs @done
+       ldx #$ff
-       inx
        lda BIT_MASKS,x
        and grant_bits
        beq -
        eor grant_bits
        sta grant_bits
        lda grant_byte+1
        sta block+1
        lda grant_byte
        ldy #3
-       asl
        rol block+1
        dey
        bne -
        stx block
        ora block
        sta block
        lda grant_bits
        bne +
        jsr advance_grant
+       jsr is_outside_volume   ; other tools have been known to free block 0
        bcs take_block
@done   rts

; Looks onward from the last grant, then from the start, then among other files' grants.
; Out: the grant; C set if there is none. Clobbers A, X, Y, block, source.
obtain_grant
        +copy_variable grant_byte, bitmap_byte
        ora grant_byte
        beq @from_start
        jsr @search
        bcc @done
@from_start
        jsr rewind_bitmap
        jsr @search
        bcc @done
        jmp take_other_grant
@search jsr point_at_bitmap
-       lda (source),y
        bne @found
        iny
        bne -
        jsr next_bitmap_page
        bcc @search
@done   rts
@found  sta grant_bits
        sty grant_byte
        lda bitmap_byte+1
        sta grant_byte+1
        ldx #0
@claim  stx grant_extra
        lda #0
        jsr store_bitmap_byte
        lda file_storage
        cmp #SEEDLING           ; most files stay small
        beq @granted
        cpx #MAX_EXTRA_BYTES
        beq @granted
        inx
        iny
        beq @granted
        lda (source),y
        cmp #$ff
        beq @claim
@granted
        clc
        rts

; Out: the grant; C set if no open file on this volume has one. Clobbers A, X, Y, target.
take_other_grant
        ldx #MAX_FILES
@file   lda #VOLUME_ID_SIZE
        jsr matches_open_file
        bne @next
        ldy #grant_bits-file
        lda (target),y
        beq @next
        ldy #grant_extra-file
-       lda (target),y
        sta file,y
        lda #0
        sta (target),y
        dey
        cpy #grant_byte-file
        bcs -
        rts
@next   dex
        bne @file
        sec
        rts

; Marks a block free in BITMAP, unless it is no block of the volume. In: block. Clobbers A, X, Y, block, source.
free_block
        jsr is_outside_volume
        bcc +
        rts
+       lda block+1
        sta bitmap_byte+1
        lda block
        pha
        ldy #3
-       lsr bitmap_byte+1
        ror
        dey
        bne -
        sta bitmap_byte
        jsr point_at_bitmap
        pla
        and #7
        tax
        lda BIT_MASKS,x
        ; falls through

; In: A = bits; source, Y.
set_free_bits
        ora (source),y
        ; falls through

; In: A; source, Y.
store_bitmap_byte
        sta (source),y
        lda #$80
        sta bitmap_changed
        rts

; In: bitmap_byte. Out: source, Y = that byte, in BITMAP. Clobbers A, X, block.
point_at_bitmap
        jsr mount
        jsr borrow_cache_buffers
        lda bitmap_byte+1
        lsr
        clc
        adc volume_bitmap
        sta block
        lda volume_bitmap+1
        adc #0
        sta block+1
        jsr check_block
        +compare_words block, bitmap_block
        beq @loaded
        jsr save_bitmap
        lda #>BITMAP
        jsr read_through_cache
        +put_block bitmap_block
@loaded lda #0
        sta source
        lda bitmap_byte+1
        lsr
        lda #>BITMAP
        adc #0
        sta source+1
        ldy bitmap_byte
        rts

rewind_bitmap
        lda #0
        sta bitmap_byte
        sta bitmap_byte+1
        rts

; Moves bitmap_byte to the start of the next page. Out: C set if that is past the last block. Clobbers A.
next_bitmap_page
        lda #0
        sta bitmap_byte
        inc bitmap_byte+1
        lda bitmap_byte+1
        cmp #$20
        bcs @done
        asl                     ; a page covers $800 blocks
        asl
        asl
        cmp volume_blocks+1
        bne @done
        lda #0
        cmp volume_blocks
@done   rts

; Out: file_blocks = the volume's blocks in use. Clobbers A, X, Y, block, source.
count_used_blocks
        +copy_variable volume_blocks, file_blocks
        jsr rewind_bitmap
@page   jsr point_at_bitmap
@byte   lda (source),y
        beq @next
        ldx #8
        cmp #$ff
        beq @subtract
        ldx #0
-       asl
        bcc -
        inx
        cmp #0
        bne -
@subtract
        txa
        eor #$ff
        sec
        adc file_blocks
        sta file_blocks
        bcs @next
        dec file_blocks+1
@next   iny
        bne @byte
        jsr next_bitmap_page
        bcc @page
        rts
