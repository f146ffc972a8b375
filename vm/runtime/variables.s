; The runtime's variables in main memory. The buffers come last and take no room in the file.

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
    !word heapStart
newestSymbols
    !word 0
symbolRoom
    !word SYMBOL_LIMIT
auxiliaryTop
    !word $FFFF                 ; Nothing fits, unless start-up finds auxiliary memory
mainBytecodeRoom
    !word MAIN_BYTECODE_ALLOWANCE
plainEnter
    !byte ENTER_OPCODE          ; NEVER_AN_OPCODE while there is auxiliary bytecode: see interpreter/frames.s
SYSTEM_STATE_SIZE = * - systemState

moduleFile
    !byte 0                     ; The loader's reference number, or 0
status
    !byte 0                     ; Why the last module failed, or 0
residentEnd

promptState  = residentEnd      ; systemState and the I/O hooks from before the command, for BRK and Reset
promptHooks  = promptState + SYSTEM_STATE_SIZE
parameters   = promptHooks + IO_HOOKS_SIZE
systemPath   = parameters + 18
commandLine  = systemPath + 1 + PATH_LIMIT
heapStart    = commandLine + 1 + COMMAND_LIMIT + 1 ; args puts an empty string after the line

!assert heapStart <= HEAP_LIMIT, "the runtime leaves less free memory than the reference"
