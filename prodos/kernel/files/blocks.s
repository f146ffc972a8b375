; Finds, loads and adds the blocks of an open file. Its buffer holds one data block and one index block.
; A seedling, or a part of a file that has no index block, is given one in memory, with index_block = 0.
; Each routine clobbers A, X, Y, source and target unless it says otherwise.

; In: file_mark. Out: position; Z set if the buffer holds that block. Keeps X, Y.
locate_mark
        lda file_mark+2
        lsr
        sta position+1
        lda file_mark+1
        ror
        sta position
        +compare_words position, data_position
        rts

; Makes the buffer hold the block with the mark.
load_data
        jsr locate_mark
        beq @done
        jsr is_special_file
        bcs load_directory_data
        jsr flush_data
        jsr find_block
        php
        lda #$80
        sta data_position+1
        +put_block data_block
        lda data_page
        plp
        beq @hole
        jsr read_to_page
        jmp @loaded
@hole   jsr clear_block
@loaded +copy_variable position, data_position
@done   rts

; Follows the links from the block in the buffer, or from the first if the mark has gone back.
load_directory_data
        +compare_words position, data_position
        bcs @next
        +get_block file_key
        ldx #0
        ldy #0
        beq @read
@next   lda data_page
        sta source+1
        lda #0
        sta source
        ldy #LINK_NEXT
        lda (source),y
        sta block
        iny
        lda (source),y
        sta block+1
        ldy data_position+1
        ldx data_position
        inx
        bne @read
        iny
@read   stx data_position
        tya
        ora #$80                ; not valid until it has been read
        sta data_position+1
        jsr check_block
        lda data_page
        jsr read_to_page
        asl data_position+1
        lsr data_position+1
        jmp load_data

; In: position. Out: block; Z set for a hole.
find_block
        jsr load_index
        jsr point_at_index
        lda (source),y
        sta block
        inc source+1
        lda (source),y
        sta block+1
        ora block
        beq +
        jsr check_block
        lda #1
+       rts

; Out: source, Y = the low byte of position's pointer. Keeps X, target.
point_at_index
        lda index_page
        sta source+1
        lda #0
        sta source
        ldy position
        rts

; Makes the buffer hold the index block for position.
load_index
        lda position+1
        ; falls through

; In: A = which index block.
load_index_number
        cmp index_position
        beq @done
        pha
        jsr flush_index
        lda #$80
        sta index_position
        lda file_storage
        cmp #TREE
        bne @small
        jsr load_key_block
        pla
        pha
        tay
        jsr get_meta_pointer
        bne @read
@blank  jsr @clear
        jmp @loaded
@small  pla
        pha
        bne @blank
        +get_block file_key
        lda file_storage
        cmp #SAPLING
        beq @read
        jsr @clear
        jsr point_at_index
        ldy #0
        jsr set_pointer
        jmp @loaded
@read   jsr check_block
        +put_block index_block
        lda index_page
        jsr read_to_page
@loaded pla
        sta index_position
@done   rts
@clear  lda #0
        sta index_block
        sta index_block+1
        lda index_page
        jmp clear_block

; Makes META hold the key block of the file at hand.
load_key_block
        +get_block file_key
        jmp load_meta

; In: Y. Out: block = that pointer of META; Z set if it is 0. Clobbers only A.
get_meta_pointer
        lda META,y
        sta block
        lda META+256,y
        sta block+1
        ora block
        rts

; In: block; source, Y = a pointer's low byte. Keeps X, Y, target.
set_pointer
        lda block
        sta (source),y
        inc source+1
        lda block+1
        sta (source),y
        rts

flush_data
        lda data_changed
        beq @done
        +get_block data_block
        lda data_page
        jsr write_from_page
        lda #0
        sta data_changed
@done   rts

; Writes the data block, the index block, and the master index if that does not point to it yet.
flush_index
        jsr flush_data
        lda index_changed
        beq @done
        +get_block index_block
        lda index_page
        jsr write_from_page
        lda file_storage
        cmp #TREE
        bne @clean
        jsr load_key_block
        ldy index_position
        jsr get_meta_pointer
        bne @clean
        lda index_block
        sta META,y
        lda index_block+1
        sta META+256,y
        jsr commit_meta
@clean  lda #0
        sta index_changed
@done   rts

; Allocates a data block for a hole, and gives the file the index blocks that it needs to reach it.
; In: position. Out: block, which link_block then makes part of the file.
extend_file
        jsr load_index
        ldx #1
        +test_word index_block
        bne +
        inx
+       lda position+1
        beq @allocate
        lda file_storage
@level  cmp #TREE
        beq @allocate
        inx
        adc #STORAGE_STEP
        bne @level
@allocate
        txa
        jsr allocate_blocks
        lda file_storage
        cmp #SEEDLING
        bne @has_index
        lda #0
        jsr load_index_number
        jsr add_index_block
        lda #SAPLING
        jsr promote_file
        jsr load_index
@has_index
        lda position+1
        beq @has_master
        lda file_storage
        cmp #TREE
        beq @has_master
        jsr next_fresh_block
        jsr create_meta
        lda file_key
        sta META
        lda file_key+1
        sta META+256
        jsr save_meta
        jsr count_block
        lda #TREE
        jsr promote_file
@has_master
        +test_word index_block
        bne +
        jsr add_index_block
+       jmp next_fresh_block

; In: A = storage type, block = the new key block.
promote_file
        sta file_storage
        +put_block file_key
        rts

; Out: block = index_block.
add_index_block
        jsr next_fresh_block
        +put_block index_block
        jmp note_index_change

; In: block, position, whose index block is in the buffer.
link_block
        jsr point_at_index
        jsr set_pointer
        ; falls through

note_index_change
        lda #1
        sta index_changed
        ; falls through

count_block
        +increment_word file_blocks
        ; falls through

; Clobbers only A.
note_entry_change
        lda #1
        sta entry_changed
        rts
