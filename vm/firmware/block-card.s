; The block card's ROM for one SLOT: a ProDOS block driver, and code to start from its first drive.
; The card itself reads the driver's parameters from zero page and moves the block.

        !source "symbols.inc"

command         = $42
unit            = $43
buffer          = $44           ; word
block           = $46           ; word
bootBlock       = $0800

READ            = 1
SLOOP           = $FABA

PERFORM         = $C080 + SLOT * 16
BLOCKS_LOW      = PERFORM + 1
BLOCKS_HIGH     = PERFORM + 2

        * = $C000 + SLOT * $100
card:
        ldy #$20                ; these operands say that a block device is here, and not a SmartPort
        ldx #$00
        ldy #$03
        ldy #$3C
        stx block
        stx block+1
        stx buffer
        lda #>bootBlock
        sta buffer+1
        lda #READ
        sta command
        lda #SLOT * 16
        sta unit
        jsr driver
        bcs .nextSlot
        lda bootBlock+1
        beq .nextSlot
        ldx unit
        jmp bootBlock+1

.nextSlot
        lda #0
        sta bootPointer
        lda #>card
        sta bootPointer+1
        jmp SLOOP

; Out: A, the error code, with carry set unless it is 0. For a status call, X and Y are the number of blocks.
driver: ldx BLOCKS_LOW
        ldy BLOCKS_HIGH
        lda PERFORM
        cmp #1
        ora #0
        rts

        +at card + $FC
        !word 0                 ; the size comes from a status call
        !byte %00010111         ; two drives; write, read and status
        !byte <driver
