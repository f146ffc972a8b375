; Where everything lives. docs/runtime.md has the same map for users.

!source "../inc/plvmzp.inc"

; Zero page $E6-$FF. All that a running call needs is here or on the stacks, so
; that longjmp and fibers can save and restore it.
; $E9-$EA are left alone: the reference's INT32 takes them for the upper half of TMP.
work            = $EB           ; Word: scratch
count           = $ED           ; Word: scratch
DISPATCH_LOOP   = $EF           ; 13 bytes of code: interpreter/dispatch.s
IP              = $F5           ; Word, inside that code
IPL             = IP
IPH             = IP + 1
commandFrame    = $FC           ; Word: what the innermost modexec saved
spare           = $FE           ; Scratch
callerStatus    = $FF           ; The 6502 flags from before auxiliary bytecode masked interrupts

EMPTY_STACK     = ESTKSZ / 2    ; X when the evaluation stack is empty
STACK_TOP       = $FE           ; S at the prompt: $01FF is the length of the input line

; Main memory
pathBuffer      = $0280         ; The module or program being loaded, as a string
searchPath      = $02C1         ; The same under syspath, or as a DCI name
PAGE3_ENTRIES   = $03D0
PAGE3_END       = $03ED
FILE_BUFFER     = $0800
RESIDENT_ORIGIN = $0C00
HEAP_LIMIT      = $1A40         ; The heap starts no higher than the 64K reference's
FRAMES_TOP      = $BF00

; While a command runs, these lie above its frames.
COMMAND_LIMIT   = 127
commandLine     = FRAMES_TOP - (1 + COMMAND_LIMIT + 1) ; args puts an empty string after the line
promptHooks     = commandLine - IO_HOOKS_SIZE          ; What BRK and Reset go back to
promptState     = promptHooks - SYSTEM_STATE_SIZE
COMMAND_FRAMES  = promptState

; Language card, bank 2
CARD_ORIGIN     = $D000
QUIT_ORIGIN     = $D100         ; MLI QUIT runs a copy of this at QUIT_RUNS_AT
QUIT_RUNS_AT    = $1000
CARD_END        = $E000

; Auxiliary memory starts at RESIDENT_ORIGIN too, and ends here.
AUXILIARY_END   = $C000

; System flags
RESERVE_TEXT1     = $0001
RESERVE_AUX_TEXT1 = $0004
RESERVE_AUX_SHR   = $0200
VIDEO_80_COLUMNS  = $0800

; The runtime's own errors
MISSING_SYMBOL  = $81
OUT_OF_MEMORY   = $82
SYMBOLS_FULL    = $83
IMPORT_CYCLE    = $84
DAMAGED_MODULE  = $85
COMMAND_TOO_LONG = $86
