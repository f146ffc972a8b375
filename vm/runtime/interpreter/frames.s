; Function frames.
;
; A plain frame is just below its caller's. While any bytecode is in auxiliary
; memory, its strings are copied to a pool below the frame, down to PP, and then
; every new frame has to go below that pool. plainEnter tells which kind to make.

; Reached by dispatch only for in-line bytecode and pooled frames: enterMain has its own short cut.
opENTER
    cmp plainEnter
    beq enterFrame
auxENTER
    sty IPY
    jsr lowestFrameByte
    sec
    sbc #2
    sta PPL
    bcs @link
    dey
@link
    sty PPH
    ldy #1                      ; The caller's frame pointer goes just above the new frame
    lda IFPH
    sta (PP),y
    dey
    lda IFPL
    sta (PP),y
    lda PPH
    sta IFPH
    lda PPL
    sta IFPL
    ldy IPY
    jsr enterFrame              ; Returns when the function does, with IFP at that link
    ldy #0
    lda (IFP),y
    sta work
    iny
    lda (IFP),y
    tay
    lda IFPL
    clc
    adc #2
    sta PPL
    lda IFPH
    adc #0
    sta PPH
    sty IFPH
    lda work
    sta IFPL
    rts

enterFrame
    iny
    lda IFPL
    sec
    sbc (IP),y
    sta IFPL
    bcs @arguments
    dec IFPH
@arguments
    iny
    lda (IP),y
    beq @done
    sty IPY
    asl
    tay
@argument
    dey
    lda ESTKH,x
    sta (IFP),y
    lda ESTKL,x
    inx
    dey
    sta (IFP),y
    bne @argument
    jmp resume
@done
    jmp next

; Out: A, Y = the lower of IFP and PP, low and high
lowestFrameByte
    lda IFPL
    cmp PPL
    lda IFPH
    sbc PPH
    bcs @pool
    lda IFPL
    ldy IFPH
    rts
@pool
    lda PPL
    ldy PPH
    rts
