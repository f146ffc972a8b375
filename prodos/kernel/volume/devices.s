; Moves blocks to and from the disk of the file at hand. Each routine here fails if the device does.

no_device
        lda #ERROR_NO_DEVICE
        sec
        rts

; In: A = unit. Out: X = 0 to 15. Clobbers A.
unit_index
        lsr
        lsr
        lsr
        lsr
        tax
        rts

; In: A = unit. Out: unit, driver_address. Clobbers A, X.
select_unit
        and #UNIT_MASK
        sta unit
        sta last_unit
        lsr
        lsr
        lsr
        tax
        lda drivers,x
        sta driver_address
        lda drivers+1,x
        sta driver_address+1
        rts

; Out: Z set if the selected unit is a Disk II. Clobbers A.
is_floppy
        lda driver_address
        cmp #<disk2_driver
        bne +
        lda driver_address+1
        cmp #>disk2_driver
+       rts

; Calls the selected unit's driver, which is free to change its arguments.
; In: A = command. Out: C set and A = error code on failure. Clobbers X, Y.
call_driver
        sta command
        ldx #block+1-unit
-       lda unit,x
        pha
        dex
        bpl -
driver_address = * + 1
        jsr no_device
        tay
        ldx #unit-block-2
-       pla
        sta block+2,x           ; wraps round in the zero page
        inx
        bne -
        tya
        rts

; In: A = command. Clobbers A, X, Y.
drive   jsr call_driver
        bcs device_failed
        rts

; Reads a block to a page boundary. In: block, A = page. Clobbers A, X, Y.
read_to_page
        jsr point_buffer_at_page
        jsr request_block
        ; falls through

; Waits for every block that has been requested. Clobbers A, X, Y.
finish_reading
        jsr read_wanted
        bcs io_failed
        rts

; Starts to read a block. A floppy saves up a track's requests, so as to meet them in one turn.
; In: block, buffer. Clobbers A, X, Y.
request_block
        jsr mount
        jsr is_floppy
        beq +
        lda #DRIVER_READ
        bne drive
+       jsr want_block
        bcs io_failed
        rts

io_failed
        lda #ERROR_IO
        ; falls through

; In: A = error code, which some drivers leave 0.
device_failed
        tax
        beq io_failed
        pha
        jsr forget_disk
        pla
        jmp fail

; In: block, A = page. Clobbers A, X, Y.
write_from_page
        jsr point_buffer_at_page
        ; falls through

; In: block, buffer. Clobbers A, X, Y.
write_block
        jsr mount
        jsr is_floppy
        beq +
        lda #DRIVER_WRITE
        bne drive
+       jsr finish_reading
        jsr uncache_block
        jsr disk2_write
        bcs device_failed
        rts

; Fails at once if the disk is write-protected, rather than when a buffer is written out. Clobbers A, X, Y.
check_writable
        jsr mount
        lda #DRIVER_STATUS
        jsr call_driver
        bcc +
        cmp #ERROR_PROTECTED
        beq device_failed
+       rts

; In: A = page. Clobbers A.
point_buffer_at_page
        sta buffer+1
        lda #0
        sta buffer
        rts

; In: block. Out: C set if it is a boot block or lies outside the volume. Clobbers A.
is_outside_volume
        lda block+1
        bne +
        lda #VOLUME_KEY_BLOCK-1
        cmp block
        bcs @done
+       +compare_words block, volume_blocks
@done   rts

; Fails if a pointer read from the disk makes no sense. In: block. Clobbers A.
check_block
        jsr is_outside_volume
        bcs +
        rts
+       +fail ERROR_BAD_POINTER
