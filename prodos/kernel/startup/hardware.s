; Finds out what machine this is, and what is in its slots.

ID_II_PLUS      = $40
ID_IIE          = $80
ID_IIC          = $88
ID_64K          = $20
ID_128K         = $30
ID_80_COLUMNS   = $02
ID_CLOCK        = $01

FAMILY_II_PLUS  = $ea
FAMILY_IIE      = $06

DEVICE_READABLE = %00000011     ; bits of SLOT_STATUS
DEVICE_DRIVES   = %00110000

PROBE_SIZE      = 4
AUX_PROBE       = $00
AUX_PROBE_ALIAS = $0800         ; a 1K card has the same cells here

; Out: machine_id. The ROM is switched in. Clobbers A, X, Y.
identify_machine
        lda #ID_64K
        ldx ROM_FAMILY
        cpx #FAMILY_IIE
        beq @iie
        cpx #FAMILY_II_PLUS
        bne @done
        ora #ID_II_PLUS
        bne @done
@iie    jsr probe_auxiliary_memory
        ora #ID_IIE
        ldx ROM_MODEL
        bne @done
        ora #ID_IIC
@done   sta machine_id
        ; falls through

; A IIe shows its own 80-column firmware at $C300, unless slot 3 has an 80-column card or the boot device.
choose_slot3_rom
        lda boot_unit
        and #SLOT_MASK
        cmp #$30
        beq @done
        sta SLOT3_CARD
        ldx #3
        bit machine_id
        bpl @byte
        inx                     ; a IIe's card must also say that it supports interrupts
@byte   ldy @offsets,x
        lda $c300,y
        and @masks,x
        cmp @values,x
        bne @internal
        dex
        bpl @byte
        lda machine_id
        ora #ID_80_COLUMNS
        sta machine_id
@done   rts
@internal
        sta SLOT3_INTERNAL
        rts
@offsets
        !byte $05, $07, $0b, $0c, $fa
@masks  !byte $ff, $ff, $ff, $f0, $ff
@values !byte $38, $18, $01, $80, $2c

; Out: A = the memory and 80-column bits of machine_id. Clobbers X, Y.
probe_auxiliary_memory
        php
        sei
        sta ZERO_PAGE_AUX
        sta WRITE_AUX
        ldx #PROBE_SIZE
-       txa
        sta AUX_PROBE,x
        eor #$ff
        sta AUX_PROBE_ALIAS,x
        dex
        bne -
        sta WRITE_MAIN
        ldy #ID_128K | ID_80_COLUMNS
        ldx #PROBE_SIZE
@check  txa
        eor AUX_PROBE,x
        beq @next
        ldy #ID_64K | ID_80_COLUMNS
        cmp #$ff
        beq @next
        ldy #ID_64K
        bne @done
@next   dex
        bne @check
@done   sta ZERO_PAGE_MAIN
        plp
        tya
        rts

; Lists the disks so that a search tries the boot device, then block devices, then floppies, each from slot 7 down.
; The kernel is switched in. Clobbers A, X, Y.
find_cards
        +set_word source, $c100
@first_pass
        jsr note_rom
        jsr install_clock
        jsr install_floppies
        jsr @next_slot
        bne @first_pass
        lda #>$c100
        sta source+1
@second_pass
        jsr install_block_device
        jsr @next_slot
        bne @second_pass
        bit RELEASE_C800
        lda boot_unit
        ora boot_device_kind
        jmp list_device
@next_slot
        inc source+1
        lda source+1
        cmp #$c8
        rts

; An empty slot reads as whatever the screen is fetching: all alike, or different each time.
; In: source = the slot's ROM, as for the routines below.
note_rom
        ldy #15
-       lda (source),y
        sta name,y
        dey
        bpl -
        ldx #0
        ldy #15
@again  lda (source),y
        cmp name,y
        bne @done
        cmp name
        beq +
        inx
+       dey
        bpl @again
        cpx #8
        bcc @done
        lda source+1
        eor #$ff
        and #7
        tax
        lda BIT_MASKS,x
        ora slots_with_roms
        sta slots_with_roms
@done   rts

install_clock
        ldy #6
        jsr has_signature
        bne @done
        lda source+1
        sta clock_write_page
        sta clock_read_page
        ora #<CLOCK_MODE
        sta clock_mode_save
        sta clock_mode_restore
        lda #OPCODE_JMP
        sta clock_hook
        lda machine_id
        ora #ID_CLOCK
        sta machine_id
@done   rts

install_floppies
        jsr find_driver
        bne @done
        tax
        bne @done
        +set_word target, disk2_driver
        lda #SECOND_DRIVE
        jsr install_drive
        lda #0
        jmp install_drive
@done   rts

install_block_device
        jsr find_driver
        bne @done
        sta target
        tax
        beq @done
        inx                     ; a 13-sector controller
        beq @done
        lda source+1
        sta target+1
        ldy #SLOT_STATUS
        lda (source),y
        tax
        and #DEVICE_READABLE
        cmp #DEVICE_READABLE
        bne @done
        txa
        lsr                     ; the device list keeps the upper half of the status
        lsr
        lsr
        lsr
        pha
        txa
        and #DEVICE_DRIVES
        bne @second
        bit boot_unit           ; whatever it says, it has a second drive if we booted from that
        bpl @first
@second pla
        pha
        ora #SECOND_DRIVE
        jsr install_drive
@first  pla
        jmp install_drive
@done   rts

; Out: Z set if the card is a disk controller, and then A = its SLOT_DRIVER byte. Clobbers X, Y.
find_driver
        ldy #5
        jsr has_signature
        bne @done
        ldy #SLOT_DRIVER
        lda (source),y
        ldy #0
@done   rts

; In: Y = offset of the signature's last byte. Out: Z set if the ROM has it. Clobbers A, Y.
has_signature
        lda (source),y
        cmp @bytes,y
        bne @done
        dey
        dey
        bpl has_signature
        lda #0
@done   rts
@bytes  !byte $08, $20, $28, $00, $58, $03, $70 ; a clock's at even offsets, a disk's at odd ones

; In: A = drive bit and kind; target = driver. Clobbers A, X, Y.
install_drive
        sta scratch
        lda source+1
        and #7
        asl
        asl
        asl
        asl
        ora scratch
        tay
        jsr unit_index
        txa
        asl
        tax
        lda target
        sta drivers,x
        lda target+1
        sta drivers+1,x
        tya
        eor boot_unit
        cmp #$10
        bcs +
        sta boot_device_kind    ; it is listed last of all
        rts
+       tya
        ; falls through

; In: A = its byte for the device list. Clobbers X.
list_device
        inc last_device
        ldx last_device
        sta devices,x
        rts

boot_device_kind
        !byte 0
