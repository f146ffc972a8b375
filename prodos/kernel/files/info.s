; GET_FILE_INFO and SET_FILE_INFO.

INFO_ACCESS     = 3
INFO_STORAGE    = 7
INFO_MODIFIED   = 10

; Where an entry has each byte of the parameter list, from INFO_ACCESS on.
INFO_OFFSETS
        !byte ENTRY_ACCESS, ENTRY_TYPE, ENTRY_AUX, ENTRY_AUX + 1, 0, ENTRY_BLOCKS, ENTRY_BLOCKS + 1
        !byte ENTRY_MODIFIED, ENTRY_MODIFIED + 1, ENTRY_MODIFIED + 2, ENTRY_MODIFIED + 3
        !byte ENTRY_CREATED, ENTRY_CREATED + 1, ENTRY_CREATED + 2, ENTRY_CREATED + 3
INFO_END = INFO_ACCESS + * - INFO_OFFSETS

mli_get_file_info
        jsr find_file
        lda file_storage
        cmp #VOLUME_HEADER
        bne +
        jsr dress_header_as_entry
+       ldx #INFO_END-1
@byte   ldy INFO_OFFSETS-INFO_ACCESS,x
        lda (entry),y
        cpx #INFO_STORAGE
        bne +
        lsr
        lsr
        lsr
        lsr
+       stx scratch
        ldy scratch
        sta (caller_list),y
        dex
        cpx #INFO_ACCESS
        bcs @byte
        rts

; Changes a volume's header, in memory only, to hold what GET_FILE_INFO reports.
dress_header_as_entry
        jsr count_used_blocks
        +copy_word file_blocks, HEADER + ENTRY_BLOCKS
        +copy_word volume_blocks, HEADER + ENTRY_AUX
        lda #TYPE_DIRECTORY
        sta HEADER+ENTRY_TYPE
        lda #0
        ldx #3
-       sta HEADER+ENTRY_MODIFIED,x
        dex
        bpl -
        rts

mli_set_file_info
        jsr find_file
        jsr check_not_volume
        lda parameters+INFO_ACCESS
        and #ACCESS_RESERVED
        beq +
        jmp access_denied
+       jsr set_access_and_type
        lda keep_backup_bit
        and #ACCESS_BACKUP
        bne +
        jsr set_backup_bit
+       ldy #ENTRY_MODIFIED
        +test_word parameters + INFO_MODIFIED
        bne @given
        jsr stamp_entry
        jmp commit_meta
@given  lda parameters+INFO_MODIFIED-ENTRY_MODIFIED,y
        sta (entry),y
        iny
        cpy #ENTRY_MODIFIED+4
        bne @given
        jmp commit_meta

; Copies the access bits, file type and aux type from the parameters. In: entry. Clobbers A, X, Y.
set_access_and_type
        ldx #INFO_STORAGE-INFO_ACCESS-1
-       ldy INFO_OFFSETS,x
        lda parameters+INFO_ACCESS,x
        sta (entry),y
        dex
        bpl -
        rts
