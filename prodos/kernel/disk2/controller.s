; The Disk II controller, and the memory of the routines that the boot block and the kernel share.
; The including file supplies next_free and the pages DECODE, LOW_BITS and PAIRS.

; Switches, indexed by slot * 16.
DISK_PHASES     = $c080         ; off and on for each of the stepper's four magnets
DISK_MOTOR_OFF  = $c088         ; takes effect a second later
DISK_MOTOR_ON   = $c089
DISK_DRIVE1     = $c08a
DISK_DRIVE2     = $c08b
DISK_DATA       = $c08c
DISK_LOAD       = $c08d
DISK_READ_MODE  = $c08e
DISK_WRITE_MODE = $c08f

FLOPPY_BLOCKS   = 280
MAX_TRACKS      = 40
SECTORS         = 16

MARK_FIRST      = $d5
MARK_SECOND     = $aa
MARK_ADDRESS    = $96
MARK_DATA       = $ad
MARK_END        = $de
MARK_LAST       = $eb

; A data field is 86 nibbles that hold three bytes' low two bits each, then 256 that hold the upper six.
; Loops count Y up to 0, so the 86 are kept at the end of their page.
PAIR_COUNT      = 86
FIRST_PAIR      = 256 - PAIR_COUNT

; Zero page. ProDOS lets a driver change $3A-$3F.
disk_sum        = $3a
disk_patience   = $3b
disk_slot       = $3e           ; slot * 16

+reserve ~wanted_page, SECTORS  ; where each physical sector of wanted_track goes; 0 if it is not wanted
+reserve ~wanted_offset, SECTORS
+reserve ~wanted_count, 1
+reserve ~wanted_track, 1
+reserve ~address_field, 4      ; checksum, sector, track, volume
found_sector    = address_field + 1
found_track     = address_field + 2
+reserve ~head, 1               ; in half tracks
+reserve ~tries_left, 1
