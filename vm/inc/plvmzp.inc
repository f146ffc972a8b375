; The zero page that 6502 code shares with the PLASMA runtime. See docs/runtime.md.

; Scratch pointers: any call may change them.
SRC     = $06
SRCL    = SRC
SRCH    = SRC+1
DST     = $08
DSTL    = DST
DSTH    = DST+1

; The evaluation stack: 32 words, split by byte. X indexes the top, and a push decrements it.
ESGUARD = $9E           ; Scratch below a full stack
ESTK    = $A0
ESTKSZ  = $40
ESTKH   = $A0
ESTKL   = $C0

VMZP    = $E0
IFP     = $E0           ; Frame pointer
IFPL    = IFP
IFPH    = IFP+1
PP      = $E2           ; String pool pointer
PPL     = PP
PPH     = PP+1
IPY     = $E4           ; Scratch, by custom for Y
ESP     = $E5           ; Scratch, by custom for X
JMPTMP  = $E6           ; Always a JMP opcode: JSR JMPTMP calls the address in TMP
TMP     = $E7           ; Scratch
TMPL    = TMP
TMPH    = TMP+1
