; The kernel's memory map.
;
;   $BF00-$BFFF  global page
;   $D000-$D8FF  card bank 1: variables, tables and META
;   $D900-       code, then the floppy cache up to $FEFF
;   $FF00-$FFF7  free, as RAM-disk drivers expect
;   $D100-$D3FF  card bank 2: the launcher, until a system program puts its own there

BANK1_SIGNATURE = $d000         ; two bytes that tell bank 1 from whatever else may be switched in
SIGNATURE       = $b7d8
VARIABLES       = $d002
FILE_TABLE      = $d100
DECODE          = $d300
LOW_BITS        = $d400
PAIRS           = $d500
UPPER_BITS      = $d600
META            = $d700         ; the directory block or master index at hand
KERNEL          = $d900
BITMAP          = $fb00         ; the block of the volume's bitmap at hand; the cache lends this buffer, and
POINTER_LIST    = $fd00         ; this, for an index block whose blocks are being freed
CACHE_END       = $ff00
CARD_MARK       = $fff9         ; made to differ from the ROM's byte

QUIT_CODE       = $d100
QUIT_CODE_PAGES = 3
LAUNCHER        = $1000

HEADER          = META + FIRST_ENTRY

; Zero page, put back after each call. $42-$47 are the driver's arguments.
BORROWED        = $40
BORROWED_SIZE   = 14
caller_list     = $40           ; the caller's parameter list
source          = $48
target          = $4a
entry           = $4c           ; a directory entry in META

MAX_CACHED      = 6
PARAMETERS_SIZE = 14

!set next_free = VARIABLES

; The file at hand. Calls that take a path build one here as they go; an open file's record stays here until
; another is needed, and otherwise lies in FILE_TABLE.
file = next_free
+reserve ~file_unit, 1
UNIT_ID_SIZE = next_free - file
+reserve ~volume_name, 16       ; with the storage type in its first byte
+reserve ~volume_created, 4
+reserve ~volume_bitmap, 2
+reserve ~volume_blocks, 2
VOLUME_ID_SIZE = next_free - file
+reserve ~file_entry_block, 2
+reserve ~file_entry_number, 1  ; from 1
FILE_ID_SIZE = next_free - file
+reserve ~file_storage, 1
+reserve ~file_key, 2           ; these three lie as they do in an entry
+reserve ~file_blocks, 2
+reserve ~file_eof, 3
EXTENT_SIZE = next_free - file_key
+reserve ~file_access, 1
+reserve ~key_on_disk, 2
+reserve ~data_page, 1          ; the two halves of the caller's 1K buffer
+reserve ~index_page, 1
+reserve ~data_position, 2      ; which block of the file the buffer holds; bit 15 set if none
+reserve ~index_position, 1     ; likewise, for the index block
file_cleared = next_free        ; from here on, a new record is all zeros
+reserve ~file_mark, 3
+reserve ~newline_mask, 1
+reserve ~newline_character, 1
+reserve ~data_block, 2         ; 0 for a hole
+reserve ~index_block, 2        ; 0 if the disk has no such index block yet
+reserve ~data_changed, 1
+reserve ~index_changed, 1
+reserve ~entry_changed, 1
+reserve ~grant_byte, 2         ; a byte of the bitmap
+reserve ~grant_bits, 1         ; its blocks that are set aside for this file; 0 if there is no grant
+reserve ~grant_extra, 1        ; how many whole bytes after it are set aside too
FILE_SIZE = next_free - file
FILE_SPACING = 64
!assert FILE_SIZE <= FILE_SPACING, "a file's record is too large"

+reserve ~current_file, 1       ; its reference number, or 0
+reserve ~open_buffers, MAX_FILES + 1   ; by reference number: page of the buffer, or 0 if closed
+reserve ~open_levels, MAX_FILES + 1

; The call in progress.
+reserve ~saved_zero_page, BORROWED_SIZE
+reserve ~parameters, PARAMETERS_SIZE
+reserve ~caller_flags, 1
+reserve ~caller_card, 1
+reserve ~call_number, 1
+reserve ~call_kind, 1
+reserve ~recovery_stack, 1
+reserve ~pending_error, 1
+reserve ~counter, 1            ; for a call's outermost loop
+reserve ~scratch, 2            ; not kept across a JSR

; Which disk is in the drive.
+reserve ~trusted_unit, 1
+reserve ~trusted_key_waits, 2
+reserve ~trusted_files, 1      ; a bit for each open file that has been matched with that disk
+reserve ~mounted, 1            ; the disk has been checked during this call
+reserve ~name_hints, 16        ; by unit: a hash of the volume name last seen there
+reserve ~wanted_hint, 1
+reserve ~search_pass, 1
+reserve ~device_number, 1

+reserve ~meta_block, 2
+reserve ~meta_changed, 1
+reserve ~bitmap_block, 2
+reserve ~bitmap_changed, 1
+reserve ~bitmap_byte, 2
+reserve ~cached_low, MAX_CACHED
+reserve ~cached_high, MAX_CACHED       ; $FF if the slot is empty
+reserve ~next_cache_slot, 1
+reserve ~last_cache_slot, 1
+reserve ~fresh_low, 4          ; blocks just allocated
+reserve ~fresh_high, 4
+reserve ~fresh_count, 1
+reserve ~fresh_wanted, 1
+reserve ~fresh_used, 1

; The walk through a directory.
+reserve ~directory_key, 2
+reserve ~directory_blocks, 2
+reserve ~entries_listed, 2     ; the header's count
+reserve ~entries_seen, 2
+reserve ~entry_number, 1
+reserve ~vacant_block, 2
+reserve ~vacant_number, 1      ; 0 until a free entry is seen
+reserve ~bad_links_left, 1

; READ, WRITE and SET_EOF.
+reserve ~position, 2           ; the block of the file that holds the mark
+reserve ~start_mark, 3
+reserve ~cursor, 2
+reserve ~remaining, 2
+reserve ~piece, 2              ; its length less 1
+reserve ~list_number, 1
+reserve ~index_number, 1

+reserve ~name, MAX_NAME + 1
+reserve ~path_length, 1
+reserve ~path_at, 1
+reserve ~last_name_at, 1
!assert next_free <= FILE_TABLE, "too many variables"

; The page of DECODE is free below the nibbles, and that of PAIRS below the pairs.
!set next_free = DECODE
!source "disk2/controller.s"
+reserve ~head_goal, 1
+reserve ~steps_taken, 1
+reserve ~recalibrations_left, 1
+reserve ~unsteady_sectors, 1   ; how many must pass before it is safe to write
+reserve ~disk_writing, 1       ; bit 7
+reserve ~selected_drive, 1
+reserve ~head_positions, 16    ; by unit
+reserve ~handler_zero_page, 6
+reserve ~unclaimed_interrupts, 1
+reserve ~new_entry, ENTRY_SIZE
!assert next_free <= DECODE + $80, "too many variables"

!set next_free = PAIRS
+reserve ~prefix, MAX_PATH      ; prefix_length is in the global page
+reserve ~new_name, MAX_NAME + 1
!assert next_free < PAIRS + FIRST_PAIR, "too many variables"

; A call has finished with its path before it writes anything. The path runs from the first slash to a closing
; one, and has no length byte.
path = UPPER_BITS

; RENAME compares its two paths before it touches the disk.
other_path = META
