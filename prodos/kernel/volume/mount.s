; Finds volumes, and makes sure that an open file's disk is still the one in its drive.

DEVICE_REMOVABLE = $80

; Where a volume's header has each byte from volume_name to volume_blocks.
VOLUME_ID_OFFSETS
        !for .offset, 0, MAX_NAME {
        !byte .offset
}
        !byte ENTRY_CREATED, ENTRY_CREATED + 1, ENTRY_CREATED + 2, ENTRY_CREATED + 3
        !byte HEADER_BITMAP, HEADER_BITMAP + 1, HEADER_TOTAL, HEADER_TOTAL + 1

; Selects file_unit, and forgets what is known of its disk unless that cannot have been changed: it is a fixed disk
; or a floppy that is still turning, and nobody has been asked for a key. Clobbers A, X, Y.
review_trust
        lda #$80
        sta mounted
        lda file_unit
        jsr select_unit
        bit call_kind
        bmi @doubt
        lda unit
        cmp trusted_unit
        bne @doubt
        +compare_words KEY_WAIT_COUNT, trusted_key_waits
        bne @doubt
        jsr is_floppy
        bne @block_device
        jsr is_drive_running
        beq @doubt
        rts
@block_device
        lda call_number         ; even a fixed disk may be an image that someone exchanges: look before writing
        cmp #CALL_WRITE
        beq @doubt
        lda entry_changed
        bne @doubt
        lda driver_address+1
        sta @status+2
        and #$f8
        cmp #$c0                ; only a slot's ROM says what it is
        bne @doubt
@status bit $c100+SLOT_STATUS
        !assert DEVICE_REMOVABLE = $80, "BIT tests bit 7"
        bmi @doubt
        rts
@doubt  lda unit
        sta trusted_unit
        +copy_word KEY_WAIT_COUNT, trusted_key_waits
        jmp forget_disk

; Before a call first uses an open file's disk, fails unless that disk is in the drive.
; Keeps block and buffer. Clobbers A, X, Y.
mount   bit mounted
        bmi @done
        jsr review_trust
        ldx current_file
        lda BIT_MASKS-1,x
        and trusted_files
        bne @done
        ldx #block+1-buffer
-       lda buffer,x
        pha
        dex
        bpl -
        jsr load_volume_header
        ldx #VOLUME_ID_SIZE-2
-       ldy VOLUME_ID_OFFSETS,x
        lda HEADER,y
        cmp volume_name,x
        bne disk_switched
        dex
        bpl -
        lda file_access         ; a namesake of the volume must not be written to either
        and #ACCESS_WRITE
        beq +
        jsr load_entry
        ldy #ENTRY_KEY
        lda (entry),y
        cmp key_on_disk
        bne disk_switched
        iny
        lda (entry),y
        cmp key_on_disk+1
        bne disk_switched
+       ldx #buffer-block-2
-       pla
        sta block+2,x           ; wraps round in the zero page
        inx
        bne -
        jmp trust_file
@done   rts

disk_switched
        lda #ERROR_SWITCHED
        jmp device_failed

; Clobbers A, X.
trust_file
        ldx current_file
        lda BIT_MASKS-1,x
        ora trusted_files
        sta trusted_files
        rts

; Clobbers A, X, Y.
load_volume_header
        jsr point_at_volume_header
        jmp load_meta_unchecked

; Out: block. Clobbers A.
point_at_volume_header
        +set_word block, VOLUME_KEY_BLOCK
        rts

; If a floppy's volume directory has to be read and its files fill more than a block, caches the second block too:
; that takes a quarter of a turn now, and would take a journey later. Clobbers A, X, Y.
read_directory_ahead
        jsr point_at_volume_header
        jsr find_cached_block
        bcc @done
        jsr load_meta_unchecked
        jsr is_floppy
        bne @done
        lda HEADER+HEADER_FILE_COUNT
        cmp #ENTRIES_PER_BLOCK
        bcc @done
        inc block
        +attempt load_meta_unchecked
@done   rts

; Makes the file at hand the volume directory of whatever disk is in file_unit, and fails if there is none.
; Out: name. Clobbers A, X, Y.
identify_volume
        jsr read_volume
        ldx #MAX_NAME
-       lda volume_name,x
        sta name,x
        dex
        bpl -
        and #NAME_LENGTH_MASK
        sta name
        rts

; The same, leaving name alone. Out: entry.
read_volume
        jsr drop_blocks_at_hand
        jsr review_trust
        jsr read_directory_ahead
        jsr load_volume_header
        +test_word META + LINK_PREVIOUS
        bne @foreign
        lda HEADER
        cmp #VOLUME_HEADER+1
        bcc @foreign
        jsr has_standard_entries
        bne @foreign
        ldx #VOLUME_ID_SIZE-2
-       ldy VOLUME_ID_OFFSETS,x
        lda HEADER,y
        sta volume_name,x
        dex
        bpl -
        jsr first_entry
        jsr adopt_entry
        +set_word file_key, VOLUME_KEY_BLOCK
        jsr hash_entry_name
        pha
        lda unit
        jsr unit_index
        pla
        sta name_hints,x
        rts
@foreign
        +fail ERROR_NOT_PRODOS

; In: entry = a length and a name. Out: A. Clobbers Y.
hash_entry_name
        ldy #0
        lda (entry),y
        and #NAME_LENGTH_MASK
        tay
-       asl
        adc (entry),y
        dey
        bne -
        rts

; Makes the file at hand the volume directory called name. Drives where it was last seen are tried first, which
; spares the others a visit. Out: C set if no drive has it. Clobbers A, X, Y.
find_volume
        +set_word entry, name
        jsr hash_entry_name
        sta wanted_hint
        lda #0
        jsr @search
        bcc @done
        lda #1
@search sta search_pass
        lda last_device
        sta device_number
@device sec
        ldx device_number
        bmi @done
        dec device_number
        lda devices,x
        and #UNIT_MASK
        sta file_unit
        jsr unit_index
        lda name_hints,x
        eor wanted_hint
        beq +
        jsr @doubt_in_second_pass
+       cmp search_pass
        bne @device
        +attempt read_volume
        bcs @device
        jsr entry_has_name
        bne @device
        clc
@done   rts
@doubt_in_second_pass
        lda search_pass
        beq +
        jsr forget_disk
+       lda #1
        rts
