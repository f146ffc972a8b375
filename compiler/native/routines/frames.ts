// The 6502 source for frames that share the frame stack with bytecode.

export const FRAMES = `
; A runtime that keeps bytecode in auxiliary memory pools strings below the frame, down to PP, and starts the
; next frame there. Others leave PP above the frames, or never set it. A frame's last byte is 0, or else
; the frame was put below a pool, and its last word is the IFP to go back to.

; In: Y, the frame's size less one. Clobbers A, Y, SCRATCH.
enter   lda IFP
        cmp PP
        lda IFP+1
        sbc PP+1
        bcs .pooled
        tya
        eor #$ff
        adc IFP
        sta IFP
        bcs +
        dec IFP+1
+       lda #0
        sta (IFP),y
        rts
.pooled beq +
        jsr .check_pool
+       tya
        eor #$ff
        clc
        adc PP
        sta PP
        bcs +
        dec PP+1
+       lda IFP+1
        sta (PP),y
        dey
        lda IFP
        sta (PP),y
        lda PP
        sta IFP
        lda PP+1
        sta IFP+1
        rts

; PP is far below the frame. Unless the interpreter's ENTER moves it, it is left over from another program.
.check_pool
        txa
        pha
        tya
        pha
        lda ESP
        pha
        tax
        jsr .probe
        lda ESTKL,x
        cmp PP
        bne +
        lda IFP
        sta PP
        lda IFP+1
        sta PP+1
+       pla
        sta ESP
        pla
        tay
        pla
        tax
        rts
.probe  jsr INTERP
        !byte ENTER, 1, 0, LAB, PP, 0, LEAVE, 1

; In: Y, as it was for enter. Clobbers A, Y, SCRATCH.
leave   lda (IFP),y
        bne .unpool
        tya
        sec
        adc IFP
        sta IFP
        bcc +
        inc IFP+1
+       rts
.unpool pha
        tya
        sec
        adc IFP
        sta PP
        lda IFP+1
        adc #0
        sta PP+1
        dey
        lda (IFP),y
        sta IFP
        pla
        sta IFP+1
        rts
`;
