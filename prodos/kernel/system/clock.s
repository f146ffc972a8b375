; The driver for a ThunderClock-compatible card. Another clock's driver may be copied over it.

CLOCK_DRIVER_ROOM = 125
CLOCK_READ      = $08           ; offsets in the card's ROM
CLOCK_WRITE     = $0b
CLOCK_NUMERIC   = '#' + $80     ; asks for "month,weekday,day,hour,minute" in INPUT_LINE
CLOCK_MODE      = $05f8         ; + slot

clock_fields    = $3a
clock_minute    = clock_fields
clock_hour      = clock_fields + 1
clock_day       = clock_fields + 2
clock_weekday   = clock_fields + 3
clock_month     = clock_fields + 4

; Out: date_and_time. Clobbers A, X, Y. The start-up code fills in the slot.
clock_driver
clock_mode_save = * + 1
        lda CLOCK_MODE
        pha
        lda #CLOCK_NUMERIC
clock_write_page = * + 2
        jsr $c100 + CLOCK_WRITE
clock_read_page = * + 2
        jsr $c100 + CLOCK_READ
        pla
clock_mode_restore = * + 1
        sta CLOCK_MODE
        ldx #4
        ldy #0
@field  lda INPUT_LINE,y
        and #$0f
        sta clock_fields,x
        asl
        asl
        adc clock_fields,x
        asl
        adc INPUT_LINE+1,y
        sbc #'0' + $80 - 1
        sta clock_fields,x
        iny
        iny
        iny
        dex
        bpl @field
        +copy_word clock_minute, date_and_time + 2
        ldx clock_month         ; the card knows no year, but the weekday gives it away
        lda @month_starts-1,x
        clc
        adc clock_day
        sec
        sbc clock_weekday
-       sbc #7
        bcs -
        tay
        txa
        asl
        asl
        asl
        asl
        asl
        ora clock_day
        sta date_and_time
        lda @years+7-256,y
        rol
        sta date_and_time+1
        rts
@month_starts                   ; days before each month, modulo 7, plus 6
        !byte 6, 9, 9, 12, 7, 10, 12, 8, 11, 6, 9, 11
@years  !byte 28, 28, 27, 26, 31, 30, 29        ; by days from 1 January to a Sunday; a leap year moves by one
        !fill clock_driver + CLOCK_DRIVER_ROOM - *, 0
