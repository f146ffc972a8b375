; CREATE. Nothing points to a block until it has been written, and the entry comes last of all.

create_storage  = parameters + 7
create_date     = parameters + 8
DIRECTORY_MARK  = $75           ; ProDOS 8 looks for it in a subdirectory's header

mli_create
        jsr look_up_path
        bcs +
        jsr check_not_volume
        +fail ERROR_DUPLICATE
+       jsr describe_new_file
        ldx #1
        lda vacant_number
        bne @allocate
        inx
        lda file_storage
        cmp #VOLUME_HEADER
        bne @allocate
        +fail ERROR_DIRECTORY_FULL
@allocate
        txa
        jsr allocate_blocks
        lda vacant_number
        bne +
        jsr extend_directory
+       jsr correct_directory_size
        jsr write_key_block

        ; The count goes up first: ProDOS 8 would overlook a file if it were too low.
        +increment_word entries_seen
        jsr load_key_block
        +copy_word entries_seen, HEADER + HEADER_FILE_COUNT
        jsr change_meta
        +copy_variable vacant_block, file_entry_block
        lda vacant_number
        sta file_entry_number
        jsr load_entry
        ldy #ENTRY_SIZE-1
-       lda new_entry,y
        sta (entry),y
        dey
        bpl -
        jmp commit_meta

; Fills in new_entry, but for its key block, and fails if the storage type is unknown.
; In: name; the file at hand is the directory.
describe_new_file
        lda #0
        ldy #ENTRY_SIZE-1
-       sta new_entry,y
        dey
        bpl -
        lda #SEEDLING
        ldx create_storage
        cpx #TREE/16+1
        bcc @typed
        cpx #SUBDIRECTORY/16
        beq +
        jmp unsupported_storage
+       lda #>512
        sta new_entry+ENTRY_EOF+1
        lda #SUBDIRECTORY
@typed  sta new_entry
        +set_word entry, new_entry
        jsr set_entry_name
        jsr set_access_and_type
        jsr set_backup_bit
        inc new_entry+ENTRY_BLOCKS
        +copy_word file_key, new_entry + ENTRY_HEADER
        ldx #3
-       lda create_date,x
        sta new_entry+ENTRY_CREATED,x
        sta new_entry+ENTRY_MODIFIED,x
        dex
        bpl -
        +test_word create_date
        bne +
        ldy #ENTRY_CREATED
        jsr stamp_entry
+       ldy #ENTRY_MODIFIED
        jmp stamp_entry

; Adds a block to a directory whose last block is in META. Out: vacant_block, vacant_number.
extend_directory
        lda meta_block
        pha
        lda meta_block+1
        pha
        jsr next_fresh_block
        +put_block vacant_block
        jsr create_meta
        pla
        sta META+LINK_PREVIOUS+1
        sta block+1
        pla
        sta META+LINK_PREVIOUS
        sta block
        jsr load_meta
        +copy_word vacant_block, META + LINK_NEXT
        +increment_word directory_blocks
        inc vacant_number
        jmp change_meta

; Makes a subdirectory's entry agree with the blocks just counted. That also mends what a power cut left undone.
correct_directory_size
        lda file_storage
        cmp #SUBDIRECTORY
        bne @done
        +compare_words directory_blocks, file_blocks
        beq @done
        jsr measure_directory
        jmp save_entry
@done   rts

; Writes the new file's first block: zeros, or a directory's header.
write_key_block
        jsr next_fresh_block
        +copy_word block, new_entry + ENTRY_KEY
        jsr create_meta
        lda new_entry
        cmp #SUBDIRECTORY
        bcc @done
        adc #DIRECTORY_HEADER-SUBDIRECTORY-1
        sta HEADER
        ldx #MAX_NAME
-       lda new_entry,x
        sta HEADER,x
        dex
        bne -
        ldx #3
-       lda new_entry+ENTRY_CREATED,x
        sta HEADER+ENTRY_CREATED,x
        dex
        bpl -
        lda #DIRECTORY_MARK
        sta HEADER+HEADER_MARK
        lda #ACCESS_UNLOCKED
        sta HEADER+ENTRY_ACCESS
        lda #ENTRY_SIZE
        sta HEADER+HEADER_ENTRY_SIZE
        sta HEADER+HEADER_PARENT_SIZE
        lda #ENTRIES_PER_BLOCK
        sta HEADER+HEADER_PER_BLOCK
        +copy_word vacant_block, HEADER + HEADER_PARENT
        lda vacant_number
        sta HEADER+HEADER_PARENT_ENTRY
@done   rts
