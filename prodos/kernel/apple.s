; The Apple II's soft switches, firmware entry points and fixed locations.

KEY_WAIT_COUNT  = $4e           ; a word that counts up while a program waits for a key
ROM_SAVED_A     = $45           ; where the older ROMs put A on an interrupt
PROMPT          = $33
INPUT_LINE      = $0200
NMI_JUMP        = $03fb
IRQ_VECTOR      = $03fe
TEXT_LAST_ROW   = $07d0
ACTIVE_SLOT     = $07f8         ; $Cn of the card that owns $C800-$CFFF

KEYBOARD        = $c000
STORE80_OFF     = $c000
WRITE_MAIN      = $c004
WRITE_AUX       = $c005
ZERO_PAGE_MAIN  = $c008
ZERO_PAGE_AUX   = $c009
SLOT3_INTERNAL  = $c00a
SLOT3_CARD      = $c00b
COLUMNS80_OFF   = $c00c
KEY_STROBE      = $c010
TEXT_ON         = $c051
PAGE2_OFF       = $c054
RELEASE_C800    = $cfff

; Language card switches, as offsets from CARD_SWITCHES. Two reads of a bank's switch let it be written.
CARD_SWITCHES   = $c080
CARD_ROM        = $02
CARD_BANK2      = $03
CARD_BANK1      = $0b

; Offsets in a slot's ROM.
SLOT_STATUS     = $fe           ; what a block device can do
SLOT_DRIVER     = $ff           ; low byte of its driver: 0 for a Disk II, $FF for a 13-sector one

INIT            = $fb2f
ROM_FAMILY      = $fbb3
ROM_MODEL       = $fbc0
HOME            = $fc58
GETLN           = $fd6a
PRBYTE          = $fdda
COUT            = $fded
SETNORM         = $fe84
SETKBD          = $fe89
SETVID          = $fe93
CPU_NMI         = $fffa
CPU_RESET       = $fffc
CPU_IRQ         = $fffe

FLAG_INTERRUPT  = $04
FLAG_BREAK      = $10
OPCODE_JMP      = $4c
RETURN          = $0d

!macro copy_word .from, .to {
        lda .from
        sta .to
        lda .from+1
        sta .to+1
}

!macro set_word .to, .value {
        lda #<.value
        sta .to
        lda #>.value
        sta .to+1
}

; Sets Z if the word is 0.
!macro test_word .word {
        lda .word
        ora .word+1
}

; Sets Z if the words are equal, and C if the first is not the smaller.
!macro compare_words .first, .second {
        lda .first+1
        cmp .second+1
        bne .differ
        lda .first
        cmp .second
.differ
}

!macro increment_word .word {
        inc .word
        bne .done
        inc .word+1
.done
}

!macro decrement_word .word {
        lda .word
        bne .low
        dec .word+1
.low    dec .word
}

; Gives a name to the next bytes of uninitialised memory.
!macro reserve ~.name, .size {
        .name = next_free
        !set next_free = next_free + .size
}
