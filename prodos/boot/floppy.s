; Reads a Disk II for the boot block: the kernel's way, a track in one turn, but in far less room.

STEP_TIME = 115                 ; for half a track from rest, in units of 100 microseconds

; Clobbers A, X, Y.
prepare_floppy
        lda #0
        ldx #head-wanted_page
-       sta wanted_page,x
        dex
        bpl -
        lda boot_unit
        jsr select_controller
        jmp build_read_tables

; In: block, buffer + 1. Clobbers A, X, Y.
want_block
        jsr locate_block
        cmp wanted_track
        beq @add
        pha
        jsr read_wanted
        pla
        sta wanted_track
        bpl want_block
@add    ldx buffer+1
        stx wanted_page,y
        inx
        stx wanted_page+2,y
        inc wanted_count
        inc wanted_count
        rts

; Clobbers A, X, Y.
read_wanted
        ldx disk_slot
        lda DISK_MOTOR_ON,x
@fresh  lda #0
        sta tries_left
        beq @seek
@step   bcc +
        inc head
        inc head
+       dec head
        lda head
        sec
        jsr switch_magnet
        lda #STEP_TIME
        jsr wait
        pla
        clc
        jsr switch_magnet
@seek   lda head
        pha
        lda wanted_track
        asl
        cmp head
        bne @step
        pla
@look   lda wanted_count
        beq @stop
        dec tries_left
        beq @stop
        jsr read_address_field
        bcs @look
        lda found_track
        asl
        cmp head
        sta head
        bne @seek
        ldy found_sector
        lda wanted_page,y
        beq @look
        jsr read_data_field
        bcs @look
        ldx found_sector
        lda #0
        sta wanted_page,x
        dec wanted_count
        bpl @fresh
@stop   jsr release_head
        ldx disk_slot
        lda DISK_MOTOR_OFF,x
        lda wanted_count
        beq +
        jmp read_error
+       rts
