; META, and a cache of a floppy's directory, bitmap and master index blocks. The cache is written through, and
; mount.s empties it whenever the disk could have been changed.

EMPTY_SLOT = $ff

; Makes META hold a block, writing out the one before if it has changed. Changes thus reach the disk in the order
; in which they were made. In: block. Clobbers A, X, Y.
load_meta
        jsr mount
        jsr check_block
        ; falls through

; The same, before the volume is known.
load_meta_unchecked
        +compare_words block, meta_block
        beq @done
        jsr vacate_meta
        lda #>META
        jsr read_through_cache
        +put_block meta_block
@done   rts

; Makes META a block of zeros, to be written. In: block. Clobbers A, X, Y, target.
create_meta
        jsr mount
        jsr vacate_meta
        +put_block meta_block
        lda #>META
        jsr clear_block
        ; falls through

; Notes that META must be written. Clobbers A.
change_meta
        lda #$80
        sta meta_changed
        rts

; Keeps block. Clobbers A, X, Y.
vacate_meta
        jsr save_meta
        lda #0
        sta meta_block
        sta meta_block+1
        rts

; Notes a change to META, and writes it now. Keeps block. Clobbers A, X, Y.
commit_meta
        jsr change_meta
        ; falls through

; Writes META if it has changed. Keeps block. Clobbers A, X, Y.
save_meta
        asl meta_changed
        bcc nothing_to_save
        lda #>META
        ldx meta_block
        ldy meta_block+1
        ; falls through

; In: A = page; X, Y = block number. Keeps block. Clobbers A, X, Y.
write_through_cache
        sta scratch
        lda block
        pha
        lda block+1
        pha
        stx block
        sty block+1
        lda scratch
        jsr write_from_page
        jsr cache_block
        pla
        sta block+1
        pla
        sta block
nothing_to_save
        rts

; In: block, A = page. Clobbers A, X, Y.
read_through_cache
        pha
        jsr find_cached_block
        pla
        bcs @miss
        pha
        jsr cache_page
        tay
        pla
        tax
        tya
        jmp copy_block
@miss   jsr read_to_page
        ; falls through

; In: block, which is not cached; buffer, on a page boundary. Clobbers A, X, Y.
cache_block
        jsr is_floppy
        bne nothing_to_save
        ldx last_cache_slot
-       lda cached_high,x
        bmi @fill
        dex
        bpl -
        ldx next_cache_slot
        inx
        cpx last_cache_slot
        bcc +
        beq +
        ldx #0
+       stx next_cache_slot
@fill   lda block
        sta cached_low,x
        lda block+1
        sta cached_high,x
        jsr cache_page
        tax
        lda buffer+1
        jmp copy_block

; In: X = slot. Out: A = its page.
cache_page
        txa
        asl
        adc #>CACHE
        rts

; In: block. Out: C clear and X = slot if it is cached. Clobbers A.
find_cached_block
        ldx #CACHE_SLOTS-1
@slot   lda cached_high,x
        bmi @next
        cmp block+1
        bne @next
        lda cached_low,x
        cmp block
        clc
        beq @done
@next   dex
        bpl @slot
        sec
@done   rts

; In: block. Clobbers A, X.
uncache_block
        jsr find_cached_block
        bcs +
        lda #EMPTY_SLOT
        sta cached_high,x
+       rts

; Takes BITMAP and POINTER_LIST out of the cache until the next call. Clobbers A.
borrow_cache_buffers
        lda #CACHE_SLOTS-3
        sta last_cache_slot
        lda #EMPTY_SLOT
        sta cached_high+CACHE_SLOTS-2
        sta cached_high+CACHE_SLOTS-1
        rts

; Takes nothing more about the disk on trust. Clobbers A, Y.
forget_disk
        lda #EMPTY_SLOT
        ldy #CACHE_SLOTS-1
-       sta cached_high,y
        dey
        bpl -
        lda #0
        sta trusted_files
        rts

; META and BITMAP do not outlive a call, so a call that fails leaves no change half made. Clobbers A.
drop_blocks_at_hand
        lda #CACHE_SLOTS-1
        sta last_cache_slot
        lda #0
        sta mounted
        sta meta_changed
        sta meta_block
        sta meta_block+1
        sta bitmap_changed
        sta bitmap_block
        sta bitmap_block+1
        rts
