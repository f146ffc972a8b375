; Sets the prefix to the boot volume, and starts the first system file there whose name ends in .SYSTEM.

; In: file_unit; the kernel is switched in.
start_first_program
        +attempt find_first_program
        bit CARD_SWITCHES+CARD_ROM
        bcs @failed
        jmp launch
@failed cmp #ERROR_NO_FILE
        bne @unreadable
        ldy #NO_PROGRAM - STARTUP_TEXT
        jsr print_startup_text
        jmp ask_for_program
@unreadable
        pha
        ldy #UNREADABLE - STARTUP_TEXT
        jsr print_startup_text
        pla
        jsr PRBYTE
        jmp ask_for_program

; Out: prefix, PROGRAM_PATH.
find_first_program
        jsr identify_volume
        ldx name
        lda #'/'
        sta prefix
        sta prefix+1,x
-       lda name,x
        sta prefix,x
        dex
        bne -
        lda name
        clc
        adc #2
        sta prefix_length
        jsr open_directory
@entry  jsr next_entry
        bcc +
        +fail ERROR_NO_FILE
+       ldy #ENTRY_TYPE
        lda (entry),y
        cmp #TYPE_SYSTEM
        bne @entry
        ldy #MAX_NAME
-       lda (entry),y
        sta PROGRAM_PATH,y
        dey
        bpl -
        and #NAME_LENGTH_MASK
        sta PROGRAM_PATH
        cmp #SUFFIX_SIZE+1
        bcc @entry
        tay
        ldx #SUFFIX_SIZE-1
-       lda PROGRAM_PATH,y
        cmp SUFFIX,x
        bne @entry
        dey
        dex
        bpl -
        rts

SUFFIX  !text ".SYSTEM"
SUFFIX_SIZE = * - SUFFIX

; In: Y = offset in STARTUP_TEXT. Clobbers A, Y.
print_startup_text
        lda STARTUP_TEXT,y
        beq +
        ora #$80
        jsr COUT
        iny
        bne print_startup_text
+       rts

STARTUP_TEXT
NEEDS_64K
        !text "THIS DISK NEEDS 64K OF MEMORY", 0
NO_PROGRAM
        !text "NO .SYSTEM FILE ON THIS DISK", 0
UNREADABLE
        !text "CANNOT READ THE DISK: ERROR $", 0
