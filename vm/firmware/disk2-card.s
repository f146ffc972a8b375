; The Disk II card's ROM for one SLOT: finds track 0, reads sectors to $0800, and runs them from $0801.
;
; What boot blocks rely on:
;   at $0801     X = slot * 16, also in slotIndex; A = sector, the next to read; the motor is on
;   $Cn5C        reads `sector` of `track` to `buffer`, then the sectors after it up to the count in $0800
;   valueOf      gives each nibble's six bits
;   $Cn63-$CnEA  Apple's ProDOS boot block copies these to RAM, and enters the copy to read one sector

        !source "symbols.inc"

buffer          = $26           ; word
slotIndex       = $2B
temporary       = $3C
sector          = $3D
foundTrack      = $40
track           = $41
lowBits         = $0300         ; a sector's first 86 values, each the low two bits of three bytes
valueOf         = $0356 - $80
bootBlock       = $0800

PACKED_VALUES   = 86
HALF_TRACKS     = 80
STEP_DELAY      = 86           ; about 20 ms a step
WAIT            = $FCA8

MAGNET_OFF      = $C080 + SLOT * 16
MAGNET_ON       = MAGNET_OFF + 1
MOTOR_ON        = MAGNET_OFF + $9
DRIVE_1         = MAGNET_OFF + $A
LATCH           = MAGNET_OFF + $C
READ_MODE       = MAGNET_OFF + $E

        * = $C000 + SLOT * $100
card:
!zone start
        ldy #$20                ; these operands say that a Disk II is here
        ldx #$00
        ldy #$03
        stx temporary           ; and so does this one
        stx sector
        stx track
        stx buffer

; A nibble has two adjacent ones below bit 7, and at most one pair of adjacent zeros. They count up from 0.
.candidate
        sty temporary
        tya
        lsr
        bit temporary
        beq .rejected
        ora temporary
        eor #$7F
        and #$3F                ; a bit for each pair of zeros
        beq .accepted
-       lsr
        bcc -
        bne .rejected
.accepted
        txa
        sta valueOf + $80,y
        inx
.rejected
        iny
        bpl .candidate

        lda READ_MODE
        lda DRIVE_1
        lda MOTOR_ON
        lda #>bootBlock
        sta buffer+1
        ldx #0
        ldy #HALF_TRACKS
.step   lda MAGNET_OFF,x
        tya
        asl
        and #6
        tax
        lda MAGNET_ON,x
        lda #STEP_DELAY
        jsr WAIT
        dey
        bpl .step
        bmi readSectors

; Out: A, the next nibble.
nextNibble:
        lda LATCH
        bpl nextNibble
        rts

        +at card + $5C
readSectors:
        jsr readSector
        inc sector
        bne .more

        +at card + $63
        jmp .readForProdos      ; only the copy runs this, and leaves by it at once

.more   inc buffer+1
        lda sector
        cmp bootBlock
        bcc readSectors
        jmp bootBlock+1

.readForProdos
        plp

; Reads `sector` of `track` to `buffer`, trying until it succeeds. Out: X = slot * 16, Y = 0, carry clear.
!zone readSector
readSector:
        jsr .nextMark
        cmp #$96
        bne readSector
        ldy #3                  ; volume, track, sector
-       sta foundTrack
        jsr nextNibble
        sec
        rol
        sta temporary
        jsr nextNibble
        and temporary
        dey
        bne -
        cmp sector
        bne readSector
        lda foundTrack
        cmp track
        bne readSector
        jsr .nextMark
        eor #$AD
        bne readSector

.low    ldx LATCH               ; A is the running checksum
        bpl .low
        eor valueOf,x
        sta lowBits,y
        iny
        cpy #PACKED_VALUES
        bne .low
        ldy #0
.high   ldx LATCH
        bpl .high
        eor valueOf,x
        sta (buffer),y
        iny
        bne .high
-       ldx LATCH
        bpl -
        eor valueOf,x
        bne readSector

.wrap   ldx #$100 - PACKED_VALUES
-       lda (buffer),y
        lsr lowBits + PACKED_VALUES - $100,x
        rol
        lsr lowBits + PACKED_VALUES - $100,x
        rol
        sta (buffer),y
        iny
        beq .done
        inx
        bne -
        beq .wrap
.done   ldx #SLOT * 16
        stx slotIndex
        clc
        rts

; Out: A, the nibble after the next $D5 $AA.
.nextMark
        jsr nextNibble
-       cmp #$D5
        bne .nextMark
        jsr nextNibble
        cmp #$AA
        bne -
        jmp nextNibble

        +at card + $FF
        !byte 0                 ; 16 sectors to a track

