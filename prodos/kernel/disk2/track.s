; Collects the sectors that are wanted from one track, and takes them in the order in which they come round.

TRIES           = 96            ; sectors that may pass with no progress: six turns
SILENCE_COST    = 3             ; so an empty drive uses them up in 0.8 s
WRONG_TRACK_COST = 16

; Asks for a block. It arrives by the time that read_wanted returns; blocks of another track are read first.
; In: block, buffer. Out: C set on failure. Clobbers A, X, Y.
want_block
        lda block
        cmp #<FLOPPY_BLOCKS
        lda block+1
        sbc #>FLOPPY_BLOCKS
        bcs forget_wanted
        jsr locate_block
        cmp wanted_track
        bne @new_batch
        lda wanted_page,y
        beq @add
@new_batch
        jsr read_wanted
        bcs @done
        jsr locate_block
        sta wanted_track
@add    lda buffer
        sta wanted_offset,y
        sta wanted_offset+2,y
        lda buffer+1
        sta wanted_page,y
        clc
        adc #1
        sta wanted_page+2,y
        inc wanted_count
        inc wanted_count
        clc
@done   rts

; Keeps C. Clobbers A, Y.
forget_wanted
        lda #0
        sta wanted_count
        ldy #SECTORS-1
-       sta wanted_page,y
        dey
        bpl -
        rts

; Out: C set on failure. Either way nothing is wanted any more. Clobbers A, X, Y.
read_wanted
        lda wanted_count
        bne +
        clc
        rts
+       php
        sei
        lsr disk_writing
        jsr begin_track
@sector jsr find_wanted_sector
        bcs end_track
        jsr read_data_field
        bcs @sector
        ldy found_sector
        jsr cross_off_sector
        bne @sector
        ; falls through

; In: C = result, and the caller's flags on the stack. Out: C.
end_track
        rol disk_sum
        jsr release_head
        ldx disk_slot
        lda DISK_MOTOR_OFF,x
        plp
        lsr disk_sum
        jmp forget_wanted

; Clobbers A, X, Y.
begin_track
        jsr start_drive
        lda #1
        sta recalibrations_left
        lda #TRIES
        sta tries_left
        lda wanted_track
        jmp seek

; In: Y = sector. Out: Z set if it was the last. Keeps C. Clobbers A.
cross_off_sector
        lda #0
        sta wanted_page,y
        lda #TRIES
        sta tries_left
        dec wanted_count
        rts

; Waits until the address field of a wanted sector has just passed.
; Out: Y = sector, X = disk_slot; C set on failure. Clobbers A.
find_wanted_sector
        lda #1
@spend  eor #$ff
        sec
        adc tries_left
        sta tries_left
        bcc @recalibrate
@look   jsr read_address_field
        bcs @silence
        lda found_track
        cmp wanted_track
        bne @wrong_track
        lda unsteady_sectors
        beq @steady
        dec unsteady_sectors
        bit disk_writing
        bmi @look
@steady ldy found_sector
        cpy #SECTORS
        bcs find_wanted_sector
        lda wanted_page,y
        beq find_wanted_sector
        rts
@silence
        jsr forget_disk         ; it may be out of the drive
        lda #SILENCE_COST
        bne @spend
@wrong_track
        cmp #MAX_TRACKS
        bcs @silence
        jsr @seek_from
        lda #WRONG_TRACK_COST
        bne @spend
@recalibrate
        sec
        dec recalibrations_left
        bmi @done
        lda #TRIES
        sta tries_left
        lda #MAX_TRACKS
        jsr @place_head
        lda #0                  ; against the stop, wherever it really was
        jsr seek
        jsr @seek
        jmp @look
@seek_from
        jsr @place_head
@seek   lda wanted_track
        jmp seek
@place_head
        pha
        jsr release_head
        pla
        asl
        sta head
@done   rts
