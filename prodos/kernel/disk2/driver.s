; The Disk II as a ProDOS device: two drives on a controller in any slot.

SPIN_UP_SECTORS = 48            ; three turns at a readable speed before a write; a read has its checksums

; In: command, unit, buffer, block. Out: C set and A = error code on failure; X, Y = blocks, for STATUS.
disk2_driver
        cld
        lda command
        beq @status
        cmp #DRIVER_WRITE
        bcc @read
        bne @io_error           ; it cannot format
        jsr forget_disk         ; the caller goes behind the cache's back
        jmp disk2_write
@read   jsr want_block
        bcs @io_error
        jsr read_wanted
        lda #0
        bcc @done
@io_error
        lda #ERROR_IO
@done   rts
@status jsr check_write_protection
        ldx #<FLOPPY_BLOCKS
        ldy #>FLOPPY_BLOCKS
        rts

; In: unit. Out: C set and A = ERROR_PROTECTED, or A = 0. Clobbers X, Y.
check_write_protection
        jsr start_drive
        lda DISK_LOAD,x
        lda DISK_READ_MODE,x
        asl
        lda DISK_DATA,x
        lda DISK_MOTOR_OFF,x
        lda #ERROR_PROTECTED
        bcs +
        lda #0
+       rts

; In: unit, buffer, block; nothing is wanted. Out: C set and A = error code on failure. Clobbers X, Y.
disk2_write
        jsr check_write_protection
        bcs @done
        jsr want_block
        bcs @result
        jsr @write_halves
@result lda #ERROR_IO
        bcs @done
        lda #0
@done   rts
@write_halves
        php
        sei
        lda #$80
        sta disk_writing
        jsr begin_track
        jsr locate_block
        lda #0                  ; only one sector can be made ready at a time
        sta wanted_page+2,y
        jsr @write_sector
        bcs @end
        inc buffer+1
        lda buffer+1
        sta wanted_page+2,y
        jsr @write_sector
        dec buffer+1
@end    jmp end_track
@write_sector
        jsr split_sector
        jsr find_wanted_sector
        bcs @done
        jsr write_data_field
        ldy found_sector
        jmp cross_off_sector

; In: unit. Out: Z clear if its disk has not stopped since the driver last used it. Clobbers A, X, Y.
is_drive_running
        lda unit
        and #UNIT_MASK
        cmp selected_drive
        bne @stopped
        and #SLOT_MASK
        tax
        jmp is_disk_turning
@stopped
        lda #0
        rts

; In: unit. Out: X = disk_slot. Clobbers A, Y.
start_drive
        lda unit
        and #SLOT_MASK
        jsr select_controller
        lda DISK_READ_MODE,x
        lda DISK_DATA,x
        jsr is_drive_running
        bne @motor_on
        jsr forget_disk
        lda #SPIN_UP_SECTORS
        sta unsteady_sectors
        lda selected_drive
        jsr unit_index
        lda head
        sta head_positions,x
        lda unit
        and #UNIT_MASK
        sta selected_drive
        jsr unit_index
        lda head_positions,x
        sta head
        ldx disk_slot
        lda DISK_PHASES,x       ; another program may have left a magnet on
        lda DISK_PHASES+2,x
        lda DISK_PHASES+4,x
        lda DISK_PHASES+6,x
@motor_on
        bit unit
        bmi +
        lda DISK_DRIVE1,x
        jmp @run
+       lda DISK_DRIVE2,x
@run    lda DISK_MOTOR_ON,x
        rts
