; What the ProDOS 8 Technical Reference Manual fixes: the driver interface, the volume format and the error codes.

SYSTEM_PROGRAM  = $2000         ; where PRODOS and every system program is loaded and started
PROGRAM_PATH    = $0280
GLOBAL_PAGE     = $bf00

; A device driver's arguments.
command         = $42
unit            = $43           ; drive in bit 7, slot in bits 6-4
buffer          = $44
block           = $46
DRIVER_STATUS   = 0
DRIVER_READ     = 1
DRIVER_WRITE    = 2
UNIT_MASK       = $f0
SLOT_MASK       = $70
SECOND_DRIVE    = $80

; A directory block.
VOLUME_KEY_BLOCK  = 2
LINK_PREVIOUS     = 0
LINK_NEXT         = 2
FIRST_ENTRY       = 4
ENTRY_SIZE        = $27
ENTRIES_PER_BLOCK = 13

; A file's entry. Its first byte holds the storage type and the length of the name that follows.
ENTRY_TYPE      = $10
ENTRY_KEY       = $11
ENTRY_BLOCKS    = $13
ENTRY_EOF       = $15
ENTRY_CREATED   = $18
ENTRY_CASE      = $1c           ; GS/OS keeps lower-case bits here, marked by bit 15
ENTRY_ACCESS    = $1e
ENTRY_AUX       = $1f
ENTRY_MODIFIED  = $21
ENTRY_HEADER    = $25

; A directory's header, where it differs from an entry.
HEADER_MARK         = $10
HEADER_VOLUME_CASE  = $16
HEADER_ENTRY_SIZE   = $1f
HEADER_PER_BLOCK    = $20
HEADER_FILE_COUNT   = $21
HEADER_BITMAP       = $23
HEADER_TOTAL        = $25
HEADER_PARENT       = $23
HEADER_PARENT_ENTRY = $25
HEADER_PARENT_SIZE  = $26

; Storage types, as they stand in an entry's first byte.
STORAGE_MASK     = $f0
NAME_LENGTH_MASK = $0f
SEEDLING         = $10
SAPLING          = $20
TREE             = $30
STORAGE_STEP     = $10
SUBDIRECTORY     = $d0
DIRECTORY_HEADER = $e0
VOLUME_HEADER    = $f0

TYPE_DIRECTORY  = $0f
TYPE_SYSTEM     = $ff

ACCESS_READ     = $01
ACCESS_WRITE    = $02
ACCESS_RESERVED = $18
ACCESS_BACKUP   = $20
ACCESS_RENAME   = $40
ACCESS_DESTROY  = $80
ACCESS_UNLOCKED = $c3

MAX_NAME        = 15
MAX_PATH        = 64
MAX_FILES       = 8
MAX_HANDLERS    = 4

CALL_GET_FILE_INFO = $c4
CALL_OPEN          = $c8
CALL_READ          = $ca
CALL_WRITE         = $cb
CALL_CLOSE         = $cc

ERROR_CALL            = $01
ERROR_COUNT           = $04
ERROR_HANDLERS_FULL   = $25
ERROR_IO              = $27
ERROR_NO_DEVICE       = $28
ERROR_PROTECTED       = $2b
ERROR_SWITCHED        = $2e
ERROR_SYNTAX          = $40
ERROR_TOO_MANY_FILES  = $42
ERROR_REFERENCE       = $43
ERROR_NO_PATH         = $44
ERROR_NO_VOLUME       = $45
ERROR_NO_FILE         = $46
ERROR_DUPLICATE       = $47
ERROR_DISK_FULL       = $48
ERROR_DIRECTORY_FULL  = $49
ERROR_FORMAT          = $4a
ERROR_STORAGE         = $4b
ERROR_END_OF_FILE     = $4c
ERROR_POSITION        = $4d
ERROR_ACCESS          = $4e
ERROR_OPEN            = $50
ERROR_DAMAGED         = $51
ERROR_NOT_PRODOS      = $52
ERROR_PARAMETER       = $53
ERROR_BUFFER          = $56
ERROR_DUPLICATE_VOLUME = $57
ERROR_BAD_POINTER     = $5a
