; The map of used memory pages, and whole-block moves.

BIT_MASKS
        !byte $80, $40, $20, $10, $08, $04, $02, $01
BUFFER_PAGES = 4

; In: A = page. Out: Y = offset in used_pages, A = its bit. Clobbers X.
locate_page
        pha
        lsr
        lsr
        lsr
        tay
        pla
        and #7
        tax
        lda BIT_MASKS,x
        rts

; Fails unless the caller's data buffer lies in free pages.
; In: parameters + 2 = its address; A, X = its length less 1. Clobbers A, X, Y.
check_data_buffer
        clc
        adc parameters+2
        txa
        adc parameters+3
        bcs bad_buffer
        ldx parameters+3
        ; falls through

; In: X = first page, A = last page. Clobbers A, X, Y.
check_pages
        cmp #>GLOBAL_PAGE
        bcs bad_buffer
        sta scratch
        stx scratch+1
@page   lda scratch+1
        jsr locate_page
        and used_pages,y
        bne bad_buffer
        lda scratch+1
        inc scratch+1
        cmp scratch
        bcc @page
        rts

; Fails unless a file's buffer is aligned and free. In: A, X = its address. Clobbers A, X, Y.
check_file_buffer
        tay
        bne bad_buffer
        cpx #$08                ; below lie the zero page, the stack, the vectors and the screen
        bcc bad_buffer
        txa
        adc #BUFFER_PAGES-2
        bcc check_pages
bad_buffer
        +fail ERROR_BUFFER

; Marks the current file's buffer used, or free. In: C set for used. Clobbers A, X, Y.
mark_file_buffer
        lda #0
        sbc #0
        sta scratch             ; $FF to free
        lda #BUFFER_PAGES-1
        sta scratch+1
@page   lda scratch+1
        clc
        adc data_page
        jsr locate_page
        ora used_pages,y
        sta used_pages,y
        lda BIT_MASKS,x
        and scratch
        eor used_pages,y
        sta used_pages,y
        dec scratch+1
        bpl @page
        rts

; Copies 512 bytes. In: A = from page, X = to page. Clobbers A, X, Y.
copy_block
        tay
        sty @first+2
        stx @first+5
        iny
        inx
        sty @second+2
        stx @second+5
        ldy #0
@first  lda $ff00,y
        sta $ff00,y
@second lda $ff00,y
        sta $ff00,y
        iny
        bne @first
        rts

; Clears 512 bytes. In: A = page. Clobbers A, Y, target.
clear_block
        sta target+1
        lda #0
        sta target
        ; falls through

; In: target. Clobbers A, Y, target.
clear_block_at_target
        ldy #0
        jsr clear_page_from_y
        ; falls through

; Clears to the end of a page, and moves target on by one page. In: target, Y. Out: Y = 0. Clobbers A.
clear_page_from_y
        lda #0
-       sta (target),y
        iny
        bne -
        inc target+1
        rts
