; Moves the head.

SETTLE_TIME     = 50            ; in units of 100 microseconds
SETTLE_SECTORS  = 3             ; a write waits for these as well: 25 ms or more

; Half of a half-track step's time, by its distance from the nearer end of the journey.
STEP_TIMES
        !byte 58, 48, 41, 36, 33, 31, 30, 29
RAMP_LENGTH = * - STEP_TIMES

; Goes to a track, and leaves its magnet on to steady the head: release_head turns it off.
; In: A = track. Clobbers A, X, Y.
seek    asl
        sta head_goal
        cmp head
        beq @done
        lda #0
        sta steps_taken
@step   lda head
        pha
        sec
        sbc head_goal
        bcs @outward
        inc head
        eor #$ff
        bcc @pull
@outward
        dec head
        sbc #1
@pull   cmp steps_taken         ; A = steps left after this one
        bcc +
        lda steps_taken
+       cmp #RAMP_LENGTH
        bcc +
        lda #RAMP_LENGTH-1
+       tay
        lda head
        sec
        jsr switch_magnet
        jsr @pause
        pla
        clc
        jsr switch_magnet
        jsr @pause
        inc steps_taken
        lda head
        cmp head_goal
        bne @step
        lda unsteady_sectors
        ora #SETTLE_SECTORS
        sta unsteady_sectors
        lda #SETTLE_TIME
        bne wait
@done   rts
@pause  lda STEP_TIMES,y
        bne wait
