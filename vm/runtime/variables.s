; The runtime's variables in main memory. They come last, just below the heap.

; t_cmdsys in cmdsys.plh
cmdsysTable
    !word $0221
    !word systemPath
    !word commandLine
    !word modexec
    !word sysopen
    !word sysclose
    !word sysread
    !word 0                     ; syswrite
syserr
    !byte 0
    !byte 0, 0                  ; jitcount, jitsize
    !word sysexec
    !word lookupsym

; All that loading a module changes, and unloading it puts back.
systemState
systemFlags
    !word 0                     ; Also the last field of t_cmdsys
heapTop
    !word 0                     ; Start-up puts it just after systemPath
symbolState                     ; Each block of symbols ends with what this was before it
newestSymbols
    !word builtInSymbols
symbolRoom
    !word SYMBOL_LIMIT
SYMBOL_STATE_SIZE = * - symbolState
auxiliaryTop
    !word 0                     ; Unless start-up finds auxiliary memory
mainBytecodeRoom
    !word MAIN_BYTECODE_ALLOWANCE
plainEnter
    !byte ENTER_OPCODE          ; NEVER_AN_OPCODE while there is auxiliary bytecode: see interpreter/frames.s
SYSTEM_STATE_SIZE = * - systemState

moduleFile
    !byte 0                     ; The loader's reference number, or 0
status
    !byte 0                     ; Why the last module failed, or 0
parameters                      ; Of an MLI call; GET_FILE_INFO has the most
    !fill 18
systemPath                      ; As long as it needs to be

LONGEST_ROOT_PATH = 1 + 17 + LIBRARY_FOLDER_SIZE ; "/FIFTEEN.LETTERS/SYS/"
!assert systemPath + LONGEST_ROOT_PATH <= HEAP_LIMIT, "the runtime leaves less free memory than the reference"
