; SET_EOF, and the freeing of a file's blocks. Each routine clobbers A, X, Y, block, source and target.

mli_set_eof
        lda #ACCESS_WRITE
        jsr check_access
        jsr prepare_to_change
        ldx #file_eof-file
        jsr compare_with_parameter
        bcs shorten_file
        jsr clear_past_eof
        ; falls through

set_eof_from_parameter
        +copy_position parameters + 2, file_eof
        jmp note_entry_change

; Clears the rest of the last block, which is about to become part of the file.
clear_past_eof
        jsr @swap_mark_and_eof
        +attempt @clear
        pha
        jsr @swap_mark_and_eof
        pla
        beq @done
        jmp fail
@clear  jsr load_data
        +test_word data_block
        beq @done
        sta data_changed
        jsr measure_piece
        tay
        stx target+1
        lda #0
        sta target
-       jsr clear_page_from_y
        lda target+1
        cmp index_page
        bne -
@done   rts
@swap_mark_and_eof
        ldx #2
-       lda file_mark,x
        ldy file_eof,x
        sta file_eof,x
        tya
        sta file_mark,x
        dex
        bpl -
        rts

; The entry gets the new length first, so that a power cut cannot leave the old length with part of the data.
shorten_file
        jsr flush_index
        jsr empty_file_buffer
        ldx #file_mark-file
        jsr compare_with_parameter
        bcc +
        jsr set_mark_from_parameter
+       jsr set_eof_from_parameter
        jsr flush_file
        jsr locate_last_block
        lda file_storage
        cmp #SAPLING
        bcc @done
        beq @sapling
        +get_block file_key
        lda position+1
        jsr cut_index
        jsr free_listed_indexes
        jsr load_key_block
        ldy position+1
        jsr get_meta_pointer
        bne @cut
        beq @shrink
@sapling
        lda position+1
        bne @done
        +get_block file_key
@cut    lda position
        jsr cut_index
        jsr free_listed_blocks
@shrink lda position+1
        bne @finish
        lda #TREE
        jsr demote_file
        lda position
        bne @finish
        lda #SAPLING
        jsr demote_file
@finish jmp flush_file
@done   rts

; Out: position = the last block that the file keeps. An empty file keeps its first.
locate_last_block
        lda file_eof
        cmp #1
        lda file_eof+1
        sbc #0
        tax
        lda file_eof+2
        sbc #0
        bcs +
        lda #0
        tax
+       lsr
        sta position+1
        txa
        ror
        sta position
        rts

; Removes the later pointers from an index block or master index on the disk.
; In: block; A = the last pointer to keep. Out: POINTER_LIST = those removed.
cut_index
        pha
        jsr list_pointers
        pla
        tay
        tax
        lda #0
@keep   sta POINTER_LIST,x
        sta POINTER_LIST+256,x
        dex
        cpx #$ff
        bne @keep
@remove iny
        beq @done
        lda META,y
        ora META+256,y
        beq @remove
        lda #0
        sta META,y
        sta META+256,y
        jsr change_meta
        bne @remove
@done   jmp save_meta

; In: block. Out: META and POINTER_LIST both hold it.
list_pointers
        jsr load_meta
        jsr borrow_cache_buffers
        lda #>META
        ldx #>POINTER_LIST
        jmp copy_block

; Drops the key block of a file whose only branch is its first. In: A = the storage type to which this applies.
demote_file
        cmp file_storage
        bne @done
        jsr load_key_block
        ldy #0
        jsr get_meta_pointer
        beq @done               ; another tool left the file with no first block
        lda file_key
        pha
        lda file_key+1
        pha
        lda file_storage
        sec
        sbc #STORAGE_STEP
        jsr promote_file
        jsr uncount_block
        jsr save_entry
        pla
        sta block+1
        pla
        sta block
        jmp free_block
@done   rts

; Frees the data blocks in POINTER_LIST.
free_listed_blocks
        lda #0
        sta list_number
@next   jsr get_listed_pointer
        beq +
        jsr discard_block
+       inc list_number
        bne @next
        rts

; Frees the index blocks in POINTER_LIST, and their data blocks.
free_listed_indexes
        lda #0
        sta list_number
@next   jsr get_listed_pointer
        beq +
        jsr free_index
+       inc list_number
        bpl @next
        rts

; In: list_number. Out: block; Z set if it is 0.
get_listed_pointer
        ldy list_number
        lda POINTER_LIST,y
        sta block
        lda POINTER_LIST+256,y
        sta block+1
        ora block
        rts

; Frees an index block and its data blocks. In: block.
free_index
        jsr load_meta
        jsr discard_block
        ldy #0
@next   sty index_number
        jsr get_meta_pointer
        beq +
        jsr discard_block
+       ldy index_number
        iny
        bne @next
        rts

; Frees a block of the file at hand. In: block.
discard_block
        jsr free_block
        ; falls through

uncount_block
        lda file_blocks
        lsr
        ora file_blocks+1
        beq +                   ; a power cut can leave the count too low
        +decrement_word file_blocks
+       jmp note_entry_change
