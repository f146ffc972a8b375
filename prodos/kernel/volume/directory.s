; Walks through directories. Each routine clobbers A, X and Y unless it says otherwise.

MAX_BAD_LINKS = 32

; Makes the file at hand the one that path names, and fails if there is none. Out: entry.
find_file
        jsr look_up_path
        bcs +
        rts
+       +fail ERROR_NO_FILE

; The same, but if only the last name is missing, sets C. The file at hand is then its directory, and name is set.
look_up_path
        jsr park_file
        lda #1
        sta path_at
        jsr next_name
        jsr find_volume
        bcc @descend
        +fail ERROR_NO_VOLUME
@descend
        jsr is_path_finished
        clc
        beq @done
        jsr is_directory
        bne @no_path
        jsr next_name
        jsr find_name
        bcs @missing
        jsr adopt_entry
        jmp @descend
@missing
        jsr is_path_finished
        bne @no_path
        sec
@done   rts
@no_path
        +fail ERROR_NO_PATH

; Searches the directory at hand for name. Out: entry; C set if it is not there.
find_name
        jsr open_directory
@entry  bit call_kind           ; a call that only reads believes the count, and saves reading empty blocks
        bmi +
        +compare_words entries_seen, entries_listed
        bcs @done
+       jsr next_entry
        bcs @done
        jsr entry_has_name
        bne @entry
        clc
@done   rts

; In: entry, name. Out: Z set if they agree. Keeps X.
entry_has_name
        ldy #0
        lda (entry),y
        and #NAME_LENGTH_MASK
        cmp name
        bne @done
        tay
-       lda (entry),y
        cmp name,y
        bne @done
        dey
        bne -
@done   rts

; Out: Z set if the file at hand is a directory. Keeps X, Y.
is_directory
        lda file_storage
        cmp #SUBDIRECTORY
        beq +
        cmp #VOLUME_HEADER
+       rts

; Out: Z set if the header in META has entries of the usual size and number. Keeps X, Y.
has_standard_entries
        lda HEADER+HEADER_ENTRY_SIZE
        cmp #ENTRY_SIZE
        bne +
        lda HEADER+HEADER_PER_BLOCK
        cmp #ENTRIES_PER_BLOCK
+       rts

; Starts a walk through the directory at hand. Out: entry = its header.
open_directory
        +copy_variable file_key, directory_key
        jsr load_key_block
        lda HEADER
        cmp #DIRECTORY_HEADER
        bcc damaged_directory
        jsr has_standard_entries
        bne damaged_directory
        +copy_word HEADER + HEADER_FILE_COUNT, entries_listed
        lda #MAX_BAD_LINKS
        sta bad_links_left
        ldx #0
        stx entries_seen
        stx entries_seen+1
        stx vacant_number
        stx directory_blocks+1
        inx
        stx directory_blocks
        ; falls through

; Out: entry, entry_number. Keeps X, Y.
first_entry
        +set_word entry, META + FIRST_ENTRY
        lda #1
        sta entry_number
        rts

damaged_directory
        +fail ERROR_DAMAGED

; Goes to the next entry in use, and notes the first vacant one on the way. Out: entry; C set at the end.
next_entry
        lda entry_number
        cmp #ENTRIES_PER_BLOCK
        bcc @step
        jsr next_directory_block
        bcs @done
        jsr first_entry
        bne @examine
@step   jsr step_entry
@examine
        ldy #0
        lda (entry),y
        and #STORAGE_MASK
        bne @in_use
        lda vacant_number
        bne next_entry
        +copy_variable meta_block, vacant_block
        lda entry_number
        sta vacant_number
        bne next_entry
@in_use +increment_word entries_seen
        clc
@done   rts

; Keeps X, Y.
step_entry
        inc entry_number
        lda entry
        clc
        adc #ENTRY_SIZE
        sta entry
        bcc +
        inc entry+1
+       rts

; Follows META's link. A chain that loops has a wrong backward link on each lap, and a few of those end the walk.
; Out: C set if there is no next block.
next_directory_block
        +copy_word META + LINK_NEXT, block
        ora block
        sec
        beq @done
        lda meta_block
        pha
        lda meta_block+1
        pha
        jsr load_meta
        +increment_word directory_blocks
        pla
        tax
        pla
        cpx META+LINK_PREVIOUS+1
        bne @bad_link
        cmp META+LINK_PREVIOUS
        beq @linked
@bad_link
        dec bad_links_left
        bne @linked
        jmp damaged_directory
@linked clc
@done   rts

; Makes the file at hand the one that entry describes.
adopt_entry
        +copy_variable meta_block, file_entry_block
        lda entry_number
        sta file_entry_number
        ldy #0
        lda (entry),y
        and #STORAGE_MASK
        sta file_storage
        ldy #ENTRY_ACCESS
        lda (entry),y
        sta file_access
        ldy #ENTRY_KEY+EXTENT_SIZE-1
-       lda (entry),y
        sta file_key-ENTRY_KEY,y
        dey
        cpy #ENTRY_KEY
        bcs -
        +copy_variable file_key, key_on_disk
        lda #0
        ldx #file+FILE_SIZE-file_cleared-1
-       sta file_cleared,x
        dex
        bpl -
        ; falls through

; Notes that the file's buffer holds no block. Keeps X, Y.
empty_file_buffer
        lda #$80
        sta data_position+1
        sta index_position
        rts

; Out: entry = that of the file at hand, in META.
load_entry
        +get_block file_entry_block
        jsr load_meta
        jsr first_entry
-       lda entry_number
        cmp file_entry_number
        bcs +
        jsr step_entry
        jmp -
+       rts

; Sets the size of the directory at hand from directory_blocks.
measure_directory
        +copy_variable directory_blocks, file_blocks
        lda directory_blocks
        asl
        sta file_eof+1
        lda directory_blocks+1
        rol
        sta file_eof+2
        lda #0
        sta file_eof
        rts

; Writes the storage type, key block and size of the file at hand to its entry, with the time and the backup bit.
save_entry
        jsr load_entry
        ldy #0
        lda (entry),y
        and #NAME_LENGTH_MASK
        ora file_storage
        sta (entry),y
        ldy #ENTRY_KEY+EXTENT_SIZE-1
-       lda file_key-ENTRY_KEY,y
        sta (entry),y
        dey
        cpy #ENTRY_KEY
        bcs -
        ldy #ENTRY_MODIFIED
        jsr stamp_entry
        jsr set_backup_bit
        jsr commit_meta
        +copy_variable file_key, key_on_disk
        lda #0
        sta entry_changed
        rts

; In: entry.
set_backup_bit
        ldy #ENTRY_ACCESS
        lda (entry),y
        ora #ACCESS_BACKUP
        sta (entry),y
        rts

; Puts the date and time in an entry, if they are known. In: entry, Y = the field's offset.
stamp_entry
        tya
        pha
        jsr clock_hook
        pla
        tay
        +test_word date_and_time
        beq @done
        ldx #0
-       lda date_and_time,x
        sta (entry),y
        iny
        inx
        cpx #4
        bne -
@done   rts
