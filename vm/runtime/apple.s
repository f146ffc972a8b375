; The Apple II's firmware and hardware, and ProDOS 8, as far as the runtime uses them.

; Monitor variables and vectors
PROMPT_CHARACTER = $33
IO_HOOKS        = $36           ; Output, then input
IO_HOOKS_SIZE   = 4
BREAK_PC        = $3A           ; Two past the BRK
INPUT_LINE      = $0200
BREAK_VECTOR    = $03F0
RESET_VECTOR    = $03F2
RESET_CHECK     = $03F4         ; Reset restarts the machine unless this is the vector's page EOR RESET_KEY
RESET_KEY       = $A5

; Firmware
VIDEO80         = $C300
OLD_BREAK       = $FA59
INIT            = $FB2F
HOME            = $FC58
RDKEY           = $FD0C
GETLN           = $FD6A
PRBYTE          = $FDDA
COUT            = $FDED

; Soft switches
READ_MAIN       = $C002
READ_AUX        = $C003
WRITE_MAIN      = $C004
WRITE_AUX       = $C005
SHOW_TEXT       = $C051
SHOW_PAGE1      = $C054
CARD_IN         = $C080         ; Bank 2, write-protected
ROM_IN          = $C082
CARD_WRITABLE   = $C083         ; Read it twice

JMP_INSTRUCTION = $4C

; Characters
RETURN          = $0D
LINE_FEED       = $0A
FORM_FEED       = $0C
HIGH_BIT        = $80

; The ProDOS global page
MLI             = $BF00
NO_DEVICE       = $BF10         ; Slot 0 always has the "no device" driver
RAM_DISK_DRIVER = $BF26
LAST_DEVICE     = $BF30
DEVICE_COUNT    = $BF31         ; Less one
DEVICE_LIST     = $BF32
MEMORY_BITMAP   = $BF58
BITMAP_SIZE     = 24
FILE_LEVEL      = $BF94
MACHID          = $BF98
MACHID_80COL    = $02
MACHID_128K     = $30
RAM_DISK_UNIT   = $B0

; MLI calls
GET_FILE_INFO   = $C4
ON_LINE         = $C5
SET_PREFIX      = $C6
GET_PREFIX      = $C7
OPEN            = $C8
READ            = $CA
CLOSE           = $CC
SET_MARK        = $CE

; MLI errors
BAD_PATH        = $40
FILE_NOT_FOUND  = $46
WRONG_FILE_TYPE = $4A
END_OF_FILE     = $4C

; Files
PATH_LIMIT      = 64
TYPE_DIRECTORY  = $0F
TYPE_REL        = $FE
TYPE_SYS        = $FF
SYSTEM_ORIGIN   = $2000
