; The addresses that the firmware shares with programs, and the switches it uses.

; Zero page, as the Apple IIe Technical Reference Manual assigns it.
bootPointer     = $00           ; word: the slot ROM being tried
windowLeft      = $20
windowWidth     = $21
windowTop       = $22
windowBottom    = $23           ; one past the last row
column40        = $24           ; CH
row             = $25           ; CV
plotLine        = $26           ; word
line            = $28           ; word: the cursor's row in the text page, from the window's left edge
otherLine       = $2A           ; word: scrolling's second row
lineEndX        = $2C
lineEndY        = $2D
plotMask        = $2E
colour          = $30           ; in both nibbles
monitorMode     = $31
inverseMask     = $32           ; $FF normal, $7F flashing, $3F inverse
prompt          = $33
monitorIndex    = $34
outputHook      = $36           ; word
inputHook       = $38           ; word
savedPc         = $3A           ; word
moveFrom        = $3C           ; word
moveEnd         = $3E           ; word: the last byte
moveTo          = $42           ; word
savedA          = $45           ; then X, Y, P and S
savedX          = $46
savedY          = $47
savedP          = $48
savedS          = $49
randomSeed      = $4E           ; word

stack           = $0100
inputLine       = $0200
transferTarget  = $03ED
breakVector     = $03F0
resetVector     = $03F2
resetCheck      = $03F4         ; the vector's high byte EOR RESET_KEY, once it is valid
userJump        = $03F8
nmiJump         = $03FB
irqVector       = $03FE
RESET_KEY       = $A5

; Slot 3's screen holes. They are out of reach while PAGE2 selects the auxiliary text page.
seenColumn40    = $047B         ; column40 as we left it: a difference means that a program moved the cursor
mouseText       = $04FB         ; bit 7: inverse capitals show as MouseText
column          = $057B
seenRow         = $05FB
character       = $067B         ; being printed
scratch         = $06FB
waitSavedY      = $077B
activeSlot      = $07F8

KEYBOARD        = $C000
STORE80_OFF     = $C000
STORE80_ON      = $C001
READ_MAIN       = $C002
READ_AUX        = $C003
WRITE_MAIN      = $C004
WRITE_AUX       = $C005
ZERO_PAGE_MAIN  = $C008
ZERO_PAGE_AUX   = $C009
COLUMNS80_OFF   = $C00C
COLUMNS80_ON    = $C00D
ALT_CHARSET_OFF = $C00E
ALT_CHARSET_ON  = $C00F
KEY_STROBE      = $C010
IS_READ_AUX     = $C013
IS_WRITE_AUX    = $C014
IS_TEXT         = $C01A
IS_ALT_CHARSET  = $C01E
IS_COLUMNS80    = $C01F
SPEAKER         = $C030
TEXT_OFF        = $C050
TEXT_ON         = $C051
MIXED_ON        = $C053
PAGE1           = $C054
PAGE2           = $C055
HIRES_OFF       = $C056
OPEN_APPLE      = $C061
PADDLES         = $C064
PADDLE_TRIGGER  = $C070

; Characters, with bit 7 set as COUT takes them.
BELL            = $87
BACKSPACE       = $88
LINE_FEED       = $8A
RETURN          = $8D
PAUSE           = $93
FORWARD         = $95
CANCEL          = $98
USER_COMMAND    = $99
SPACE           = $A0
DELETE          = $FF
HIGH            = $80

ROWS            = 24
MIXED_TOP       = 20

; Moves on to a fixed address. The gap is BRKs, so that a call to a routine we lack stops at once.
!macro at .address {
        !assert * <= .address, "the code before a fixed address is too long"
        !fill .address - *, 0
}

!macro entry .address, .routine {
        +at .address
        jmp .routine
}
