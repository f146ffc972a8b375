; Comparisons and conditional branches.
;
; A comparison is nearly always followed by a branch, so it looks at the next
; opcode and takes or skips that branch itself, without making a flag.

opLNOT
    lda ESTKL,x
    ora ESTKH,x
    beq isTrue
    bne isFalse

opISEQ
    inx
    lda ESTKL,x
    cmp ESTKL - 1,x
    bne isFalse
    lda ESTKH,x
    cmp ESTKH - 1,x
    bne isFalse
    beq isTrue

opISNE
    inx
    lda ESTKL,x
    cmp ESTKL - 1,x
    bne isTrue
    lda ESTKH,x
    cmp ESTKH - 1,x
    bne isTrue
    beq isFalse

opISLE
    lda ESTKL,x
    inx
    cmp ESTKL,x
    lda ESTKH - 1,x
    sbc ESTKH,x
    bvs trueIfNegative
    bpl isTrue
    bmi isFalse

opISGE
    inx
    lda ESTKL,x
    cmp ESTKL - 1,x
    lda ESTKH,x
    sbc ESTKH - 1,x
    bvs trueIfNegative
trueIfPositive
    bpl isTrue
    bmi isFalse

opISGT
    lda ESTKL,x
    inx
    cmp ESTKL,x
    lda ESTKH - 1,x
    sbc ESTKH,x
    bvs trueIfPositive
    bmi isTrue
    bpl isFalse

opISLT
    inx
    lda ESTKL,x
    cmp ESTKL - 1,x
    lda ESTKH,x
    sbc ESTKH - 1,x
    bvs trueIfPositive
trueIfNegative
    bmi isTrue

; In: X at the slot for the flag
isFalse
    iny
    lda (IP),y
    cmp #JUMPZ_OPCODE
    beq popAndJump
    cmp #JUMP_IF_TRUE
    beq popAndSkip
    lda #0
    beq setFlag

isTrue
    iny
    lda (IP),y
    cmp #JUMPZ_OPCODE
    beq popAndSkip
    cmp #JUMP_IF_TRUE
    beq popAndJump
    cmp #JUMP_AND
    beq popAndSkip
    lda #$FF
setFlag
    sta ESTKL,x
    sta ESTKH,x
    jmp fetch

opJUMPZ
    lda ESTKL,x
    ora ESTKH,x
    beq popAndJump
popAndSkip
    inx
; In: Y just before a branch operand
skipBranch
    iny
    iny
    bmi rebase
    jmp next

jumpIfTrue                      ; BRTRU
    lda ESTKL,x
    ora ESTKH,x
    beq popAndSkip
popAndJump
    inx
opJUMP
    +jumpToOperand
    jmp fetch

jumpIfUnequal                   ; BRNE
    inx
    lda ESTKL,x
    cmp ESTKL - 1,x
    bne popAndJump
    lda ESTKH,x
    cmp ESTKH - 1,x
    bne popAndJump
    beq popAndSkip

jumpAnd                         ; BRAND
    lda ESTKL,x
    ora ESTKH,x
    beq opJUMP
    bne popAndSkip

; Goes on after Y, with IP moved there and Y back at 0.
rebase
    tya
    sec
rebaseByA
    adc IPL
    sta IPL
    ldy #0
    bcs fetchOnNextPage
    jmp fetch

opBROR
    lda ESTKL,x
    ora ESTKH,x
    bne branch
    beq popAndSkip

opBREQ
    inx
    lda ESTKL,x
    cmp ESTKL - 1,x
    bne popAndSkip
    lda ESTKH,x
    cmp ESTKH - 1,x
    bne popAndSkip
popAndBranch
    inx
; Takes a branch whose operand is still an offset. In: Y just before it
branch
    tya
    iny
    sec
    adc IPL
    bcs @nextPage
    adc (IP),y
    sta work
    iny
    lda (IP),y
@high
    adc IPH
    sta IPH
    lda work
    sta IPL
    ldy #0
    jmp fetch
@nextPage
    clc
    adc (IP),y
    sta work
    iny
    lda (IP),y
    adc #0
    sec
    bcs @high

fetchOnNextPage
    inc IPH
    jmp fetch
