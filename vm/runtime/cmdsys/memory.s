; cmdsys: filling and copying memory and strings.

; memset(address, value, size)#0
memset
    jsr popCount
    jsr popSource               ; The value
    jsr popTarget
    ldy #0
    lda count + 1
    beq @tail
@page
    lda SRCL
    sta (DST),y
    iny
    lda SRCH
    sta (DST),y
    iny
    bne @page
    inc DSTH
    dec count + 1
    bne @page
@tail
    cpy count
    beq @done
    lda SRCL
    sta (DST),y
    iny
    cpy count
    beq @done
    lda SRCH
    sta (DST),y
    iny
    bne @tail
@done
    rts

; memcpy(target, source, size)#0
memcpy
    jsr popCount
    jsr popSource
    jsr popTarget
; Copies count bytes from SRC to DST. Clobbers: A, Y, those three
copyMemory
    lda SRCL
    cmp DSTL
    lda SRCH
    sbc DSTH
    bcc copyDownward

    ldy #0
    lda count + 1
    beq @tail
@page
    lda (SRC),y
    sta (DST),y
    iny
    lda (SRC),y
    sta (DST),y
    iny
    bne @page
    inc SRCH
    inc DSTH
    dec count + 1
    bne @page
    beq @tail
@byte
    lda (SRC),y
    sta (DST),y
    iny
@tail
    cpy count
    bne @byte
    rts

; In: the carry is clear
copyDownward
    lda SRCH
    adc count + 1
    sta SRCH
    lda DSTH
    clc
    adc count + 1
    sta DSTH
    ldy count
    beq @nextPage
@part
    dey
    beq @first
@byte
    lda (SRC),y
    sta (DST),y
    dey
    bne @byte
@first
    lda (SRC),y
    sta (DST),y
@nextPage
    lda count + 1
    beq @done
    dec SRCH
    dec DSTH
    dec count + 1
    jmp @part
@done
    rts

; strcpy(target, source)#1
strcpy
    jsr popStrings
; Copies the string at SRC to DST. Clobbers: A, Y, count
copyString
    ldy #0
    lda (SRC),y
    sta (DST),y
copyCharacters                  ; In: A = how many
    sta count
    bne @next
    rts
@next
    iny
    lda (SRC),y
    sta (DST),y
    cpy count
    bne @next
    rts

; strcat(target, source)#1
strcat
    jsr popStrings
appendString
    ldy #0
    lda (DST),y
    pha
    lda (SRC),y
    sta count
    clc
    adc (DST),y
    sta (DST),y
    pla
    clc
    adc DSTL
    sta DSTL
    bcc @copy
    inc DSTH
@copy
    lda count
    jmp copyCharacters

; Pops the source, and leaves the target as the result.
popStrings
    jsr popSource
    jsr popTarget
    dex
    rts

popCount
    lda ESTKL,x
    sta count
    lda ESTKH,x
    sta count + 1
    inx
    rts

popSource
    lda ESTKL,x
    sta SRCL
    lda ESTKH,x
    sta SRCH
    inx
    rts

popTarget
    lda ESTKL,x
    sta DSTL
    lda ESTKH,x
    sta DSTH
    inx
    rts
