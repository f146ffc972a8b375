; ON_LINE, which always looks at the disks themselves.

ON_LINE_RECORD_SIZE = 16

mli_on_line
        jsr park_file
        +copy_variable parameters + 2, cursor
        ldx #0
        lda parameters+1
        and #UNIT_MASK
        beq @all
        sta file_unit
        lda #ON_LINE_RECORD_SIZE-1
        jsr check_data_buffer
        jsr describe_unit
        jmp fail                ; with its code, or 0
@all    lda #$ff
        jsr check_data_buffer
        lda last_device
        sta counter
@device ldx counter
        bmi @end
        lda devices,x
        and #UNIT_MASK
        sta file_unit
        jsr describe_unit
        lda cursor
        clc
        adc #ON_LINE_RECORD_SIZE
        sta cursor
        bcc +
        inc cursor+1
+       dec counter
        jmp @device
@end    +copy_word cursor, target
        lda #0
        tay
        sta (target),y
        iny
        sta (target),y
        rts

; Writes ON_LINE's record. In: file_unit, cursor. Out: A = error code or 0. Clobbers X, Y.
describe_unit
        jsr forget_disk
        +attempt @identify
        pha
        bcc +
        sta name+1
        lda #0
        sta name
+       +copy_word cursor, target
        ldy name
        bne @copy
        iny
@copy   lda name,y
        sta (target),y
        dey
        bne @copy
        lda name
        ora file_unit
        sta (target),y
        pla
        rts
@identify
        jsr identify_volume
        ldx #MAX_FILES
@file   lda #UNIT_ID_SIZE
        jsr matches_open_file
        bne @next
        lda #VOLUME_ID_SIZE
        jsr matches_open_file
        beq @next
        jmp disk_switched       ; a file is still open on the disk that was here
@next   dex
        bne @file
        rts
