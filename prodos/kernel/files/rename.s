; RENAME, of a file, a directory or a volume.

mli_rename
        +copy_word parameters + 3, source
        jsr parse_path
        lda last_name_at
        sta path_at
        pha
        tax
-       lda path-1,x
        sta other_path-1,x
        dex
        bne -
        jsr next_name
        ldx #MAX_NAME
-       lda name,x
        sta new_name,x
        dex
        bpl -
        jsr parse_first_path
        pla
        cmp last_name_at
        bne @elsewhere
        tax
-       lda path-1,x
        cmp other_path-1,x
        bne @elsewhere
        dex
        bne -
        jsr find_file
        jsr recall_new_name
        jsr entry_has_name
        beq @done
        lda file_storage
        cmp #VOLUME_HEADER
        beq rename_volume
        jmp rename_file
@done   rts
@elsewhere
        jmp bad_syntax

rename_volume
        lda #VOLUME_ID_SIZE     ; open files know their disk by its name
        jsr check_none_open
        lda file_unit
        pha
        jsr find_volume
        bcs +
        +fail ERROR_DUPLICATE_VOLUME
+       pla
        sta file_unit
        jsr read_volume
        jsr set_entry_name
        ldy #HEADER_VOLUME_CASE+1
        jsr clear_case_bits
        jmp commit_meta

rename_file
        lda file_key
        pha
        lda file_key+1
        pha
        +copy_variable directory_key, file_key
        jsr find_name
        pla
        sta file_key+1
        pla
        sta file_key
        bcs +
        +fail ERROR_DUPLICATE
+       jsr check_shareable
        lda #ACCESS_RENAME
        jsr check_access
        lda file_storage
        cmp #SUBDIRECTORY
        bne @entry
        jsr open_directory      ; its header has the name too
        jsr @set_name
@entry  jsr load_entry
        jsr set_backup_bit
        jsr @set_name
        jmp save_meta
@set_name
        jsr set_entry_name
        ldy #ENTRY_CASE+1
        jsr clear_case_bits
        jmp change_meta

; Out: name. Clobbers A, X.
recall_new_name
        ldx #MAX_NAME
-       lda new_name,x
        sta name,x
        dex
        bpl -
        rts

; In: entry, name. Clobbers A, Y.
set_entry_name
        ldy #MAX_NAME
@letter lda #0
        cpy name
        beq +
        bcs @store
+       lda name,y
@store  sta (entry),y
        dey
        bne @letter
        lda (entry),y
        and #STORAGE_MASK
        ora name
        sta (entry),y
        rts

; The old name's lower-case bits do not fit the new one. In: entry, Y = offset of their high byte. Clobbers A, Y.
clear_case_bits
        lda (entry),y
        bpl +
        lda #0
        sta (entry),y
        dey
        sta (entry),y
+       rts
