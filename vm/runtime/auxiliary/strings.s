; String constants in auxiliary bytecode, which nothing else could read there.
;
; Each is copied to a pool in main memory, from PP up to the frame, and lasts until
; that frame is left. One that is in the pool already is shared, or a loop would fill memory.

auxCS
    tya
    sec
    adc IPL
    sta IPL
    bcc @pool
    inc IPH
@pool
    jsr lowestFrameByte
    sta PPL
    sty PPH
    sta work
    sty work + 1
    jsr findInPool
    bcc @push
    jsr checkPoolRoom
    jsr addToPool
@push
    dex
    lda work
    sta ESTKL,x
    lda work + 1
    sta ESTKH,x
    ldy #0
    lda (IP),y
    tay
    jmp rebase

; In: IP = the string, work = the pool
; Out: carry clear and work = its copy, or carry set
findInPool
    ldy #0
    jsr readMainByte
    sta count
    sec                         ; The next string's address: this one must end by the frame
    adc work
    sta TMPL
    lda work + 1
    adc #0
    sta TMPH
    lda IFPL
    cmp TMPL
    lda IFPH
    sbc TMPH
    bcs @compare
    sec
    rts
@compare
    lda count
    cmp (IP),y
    bne @nextString
    tay
    beq @found
@character
    jsr readMainByte
    cmp (IP),y
    bne @nextString
    dey
    bne @character
@found
    clc
    rts
@nextString
    lda TMPL
    sta work
    lda TMPH
    sta work + 1
    jmp findInPool

; In: IP = the string
; Out: work = its copy
addToPool
    ldy #0
    lda PPL
    clc
    sbc (IP),y
    sta PPL
    sta work
    lda PPH
    sbc #0
    sta PPH
    sta work + 1
    lda (IP),y
    sta (work),y
    tay
    beq @done
@character
    lda (IP),y
    sta (work),y
    dey
    bne @character
@done
    rts

; Ends the command if the string at IP would take the pool down into the heap.
; A fiber's frames and pool are inside the heap already, and pass.
checkPoolRoom
    +readState heapTop
    sta count + 1
    lda PPL
    sec
    sbc count
    sta count
    lda PPH
    sbc count + 1
    bne @done
    ldy #0
    lda (IP),y
    cmp count
    bcs @full
@done
    rts
@full
    sty pathBuffer              ; No file is at fault
    lda #>(outOfMemory - 1)
    pha
    lda #<(outOfMemory - 1)
    pha
    jmp returnToMain
