; DESTROY. The entry goes first, so that a block is never free while a file still has it.

mli_destroy
        jsr find_file
        jsr check_not_volume
        jsr check_not_open
        lda #ACCESS_DESTROY
        jsr check_access
        +copy_variable directory_key, cursor        ; the parent's, before another walk begins
        jsr is_special_file
        bcc @remove
        jsr is_directory
        beq +
        jmp unsupported_storage
+       jsr open_directory
        jsr next_entry
        bcs @remove
        jmp access_denied
@remove jsr load_entry
        lda #0
        tay
        sta (entry),y
        jsr change_meta
        +get_block cursor
        jsr load_meta
        +test_word HEADER + HEADER_FILE_COUNT
        beq +
        +decrement_word HEADER + HEADER_FILE_COUNT
+       jsr commit_meta
        jsr free_whole_file
        jmp save_bitmap

; Clobbers A, X, Y, block, source.
free_whole_file
        +get_block file_key
        lda file_storage
        cmp #SAPLING
        bcc @key
        bne +
        jmp free_index
+       cmp #TREE
        bne @directory
        jsr list_pointers
        jsr free_block
        jmp free_listed_indexes
@directory
        jsr open_directory
-       +get_block meta_block
        jsr free_block
        jsr next_directory_block
        bcc -
        rts
@key    jmp free_block
