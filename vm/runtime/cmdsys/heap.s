; cmdsys: the heap, which only grows and shrinks at its top.

HOLE_PAGES  = $20               ; A hi-res screen
FIRST_HOLE  = $20
HOLES_END   = $60

; heapmark#1
heapmark
    dex
    lda heapTop
    ldy heapTop + 1
    jmp setResult

; heaprelease(mark)#1
heaprelease
    lda ESTKL,x
    sta heapTop
    lda ESTKH,x
    sta heapTop + 1
    inx
    jsr forgetReleasedSymbols
; heapavail#1
; A program large enough for auxiliary bytecode seldom sees over 32K on the reference, and ED divides
; this figure as signed. So for those, a figure over 32K leaves out the unused allowance for bytecode.
heapavail
    dex
    jsr lowestFrameByte
    sec
    sbc heapTop
    sta ESTKL,x
    tya
    sbc heapTop + 1
    bit plainEnter
    bpl @high
    tay
    bpl @high
    lda ESTKL,x
    sbc mainBytecodeRoom
    sta ESTKL,x
    tya
    sbc mainBytecodeRoom + 1
@high
    sta ESTKH,x
    rts

; heapallocalign(size, power, markAddress)#1
heapallocalign
    jsr popTarget
    ora DSTL
    beq @align
    ldy #0
    lda heapTop
    sta (DST),y
    iny
    lda heapTop + 1
    sta (DST),y
@align
    ldy ESTKL,x
    inx
    lda #0
    sta SRCH
    iny
    bne @count
@maskBit                        ; A and SRCH become 2^power - 1
    sec
    rol
    rol SRCH
@count
    dey
    bne @maskBit
    ora heapTop
    clc
    adc #1
    sta SRCL
    lda SRCH
    ora heapTop + 1
    adc #0
    sta SRCH
    bcs noAddress
    jsr popCount
    dex
    jsr allocateFromSource
    jmp returnAllocation

; heapalloc(size)#1
heapalloc
    jsr popCount
    dex
    jsr allocate
returnAllocation
    bcs noAddress
    lda SRCL
    ldy SRCH
    jmp setResult
noAddress
    lda #0
    jmp setByteResult

; In: count = size
; Out: SRC = the block, or carry set if it would reach the frames
allocate
    lda heapTop
    sta SRCL
    lda heapTop + 1
    sta SRCH
allocateFromSource
    lda systemFlags
    jsr avoidScreens
    bcs @done
    jsr lowestFrameByte
    sty spare
    clc
    sbc work
    lda spare
    sbc work + 1
    bcs @fits
    sec
    rts
@fits
    lda work
    sta heapTop
    lda work + 1
    sta heapTop + 1
    clc
@done
    rts

; Moves a block past any reserved hi-res screen that it touches.
; In: SRC = start, count = size, A = flags: $10 for the first screen, $20 for the second
; Out: SRC = start, work = end; carry set if the end wraps. Clobbers: A, Y, spare
avoidScreens
    sta spare
    ldy #FIRST_HOLE
@hole
    lda SRCL
    clc
    adc count
    sta work
    lda SRCH
    adc count + 1
    sta work + 1
    bcs @done
    cpy #HOLES_END
    bne @test
    clc
@done
    rts
@test
    lda #0
    cmp work
    tya
    sbc work + 1                ; Carry set: the block ends before this screen
    tya
    bcs @past
    lsr                         ; A screen's flag is half its page number
    and spare
    cmp #1
    tya
    bcc @past
    adc #HOLE_PAGES - 1
    tay
    cpy SRCH
    beq @hole
    bcc @hole
    sty SRCH
    lda #0
    sta SRCL
    beq @hole
@past
    clc
    adc #HOLE_PAGES
    tay
    bne @hole
