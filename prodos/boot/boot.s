; Blocks 0 and 1 of a volume: loads the file PRODOS from a Disk II or a block device in any slot, and starts it
; with the boot device in `unit`.

!source "../kernel/apple.s"
!source "../kernel/prodos.s"
!source "../kernel/handover.s"

BOOT            = $0800
DECODE          = $0c00
LOW_BITS        = $0d00
PAIRS           = $0e00
INDEX           = $1200

; The Disk II's boot ROM reads the sector numbered here to the next page, counts on by one, and jumps to BOOT + 1.
rom_sector      = $3d
ROM_READ_SECTOR = $5c

driver          = $48           ; in the slot's ROM; its low byte is 0 for a Disk II
entry           = $4a

!set next_free = $50
!source "../kernel/disk2/controller.s"
+reserve ~boot_unit, 1
+reserve ~count, 1              ; entries left in a block, or blocks of PRODOS loaded
+reserve ~block_limit, 1        ; directory blocks left to search, or blocks in PRODOS

MAX_DIRECTORY_BLOCKS = 64       ; ends the search of a directory that loops

        * = BOOT
        !byte 1                 ; sectors for the ROM to load

; In: X = slot * 16, with bit 7 set for a block device's second drive.
start   stx boot_unit
        txa
        lsr
        lsr
        lsr
        lsr
        and #7
        ora #$c0
        sta driver+1
        ldy #0
        sty driver
        ldy #SLOT_DRIVER
        lda (driver),y
        bne @block_device
        inc rom_sector          ; these two blocks are sectors 0, 2, 4 and 6
        lda rom_sector
        cmp #8
        bcs @floppy
        lda #ROM_READ_SECTOR
        sta driver
        bne call_driver
@block_device
        sta driver
        sty head                ; negative: there is none
        +set_word block, 1
        lda #>(BOOT + 512)
        jsr read_block
        jmp find_kernel
@floppy jsr prepare_floppy
        jmp find_kernel

; In: block, A = page. Clobbers A, X, Y.
read_block
        jsr request_block
        ; falls through

finish_reading
        lda driver
        bne +
        jmp read_wanted
+       rts

; A floppy's block arrives by the time that finish_reading returns.
; In: block, A = page. Clobbers A, X, Y.
request_block
        sta buffer+1
        lda driver
        bne +
        jmp want_block
+       lda #0
        sta buffer
        lda boot_unit
        sta unit
        lda #DRIVER_READ
        sta command
        jsr call_driver
        bcs read_error
        rts

read_error
        ldy #READ_ERROR - MESSAGES
        ; falls through

; Shows a message, and boots again after a key. In: Y = its offset in MESSAGES.
give_up sty count
        jsr SETVID
        jsr INIT
        jsr HOME
@print  ldy count
        lda MESSAGES,y
        beq @wait
        ora #$80
        jsr COUT
        inc count
        bne @print
@wait   sta driver
-       lda KEYBOARD
        bpl -
        sta KEY_STROBE
call_driver
        jmp (driver)

MESSAGES
READ_ERROR
        !text "DISK ERROR: CANNOT READ PRODOS", 0
NO_KERNEL
        !text "NO PRODOS ON THIS DISK", 0
KERNEL_NAME
        !byte SAPLING + 6
        !text "PRODOS"
        !assert * <= BOOT + 256, "the first stage must fit in the sector that the ROM loads"

find_kernel
        lda #MAX_DIRECTORY_BLOCKS
        sta block_limit
        +set_word block, VOLUME_KEY_BLOCK
@block  lda #>BOOT_DIRECTORY
        jsr read_block
        +set_word entry, BOOT_DIRECTORY + FIRST_ENTRY
        ldx #ENTRIES_PER_BLOCK
@entry  ldy #ENTRY_TYPE
        lda (entry),y
        cmp #TYPE_SYSTEM
        bne @next
        ldy #6
-       lda (entry),y
        cmp KERNEL_NAME,y
        bne @next
        dey
        bpl -
        bmi load_kernel
@next   lda entry
        clc
        adc #ENTRY_SIZE
        sta entry
        bcc +
        inc entry+1
+       dex
        bne @entry
        +copy_word BOOT_DIRECTORY + LINK_NEXT, block
        ora block
        beq no_kernel
        dec block_limit
        bne @block
no_kernel
        ldy #NO_KERNEL - MESSAGES
        jmp give_up

; In: entry.
load_kernel
        ldy #ENTRY_EOF
        lda (entry),y
        cmp #1
        iny
        lda (entry),y
        adc #1                  ; pages, rounded up to whole blocks
        ror
        beq no_kernel
        cmp #(GLOBAL_PAGE - SYSTEM_PROGRAM) / 512 + 1
        bcs no_kernel
        sta block_limit
        ldy #ENTRY_KEY
        lda (entry),y
        sta block
        iny
        lda (entry),y
        sta block+1
        lda #>INDEX
        jsr read_block
        ldy #0
        sty entry
@block  sty count
        lda INDEX,y
        sta block
        lda INDEX+256,y
        sta block+1
        tya
        asl
        adc #>SYSTEM_PROGRAM
        sta entry+1
        +test_word block
        beq @hole
        lda entry+1
        jsr request_block
@next   ldy count
        iny
        cpy block_limit
        bne @block
        jsr finish_reading
        lda boot_unit
        sta unit
        lda head
        ldx #<HANDOVER_SIGNATURE
        ldy #>HANDOVER_SIGNATURE
        jmp SYSTEM_PROGRAM
@hole   tay
        jsr @clear_page
        jsr @clear_page
        bne @next
@clear_page
        sta (entry),y
        iny
        bne @clear_page
        inc entry+1
        rts

!source "../kernel/disk2/stepper.s"
!source "../kernel/disk2/fields.s"
!source "floppy.s"
!source "../kernel/disk2/tables.s"
!source "../kernel/disk2/nibbles.s"
        !assert * <= BOOT + 1024, "the boot code must fit in two blocks"
