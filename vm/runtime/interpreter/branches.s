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
    cmp #BRFLS_OPCODE
    beq popAndBranch
    cmp #BRTRU_OPCODE
    beq popAndSkip
    lda #0
    beq setFlag

isTrue
    iny
    lda (IP),y
    cmp #BRFLS_OPCODE
    beq popAndSkip
    cmp #BRTRU_OPCODE
    beq popAndBranch
    cmp #BRAND_OPCODE
    beq popAndSkip
    lda #$FF
setFlag
    sta ESTKL,x
    sta ESTKH,x
    jmp fetch

opBRFLS
    lda ESTKL,x
    ora ESTKH,x
    beq popAndBranch
popAndSkip
    inx
; In: Y just before a branch operand
skipBranch
    iny
    iny
    bmi rebase
    jmp next

opBRTRU
    lda ESTKL,x
    ora ESTKH,x
    beq popAndSkip
popAndBranch
    inx
; In: Y just before a branch operand
opBRNCH
branch
    tya
    iny
    sec
    adc IPL
    bcs @nextPage
    +addBranchOffset
    jmp fetch
@nextPage
    jsr branchOnNextPage
    jmp fetch

; Goes on after Y, with IP moved there and Y back at 0.
rebase
    tya
    sec
rebaseByA
    adc IPL
    sta IPL
    ldy #0
    bcs @nextPage
    jmp fetch
@nextPage
    inc IPH
    jmp fetch

opBREQ
    inx
    lda ESTKL,x
    cmp ESTKL - 1,x
    bne popAndSkip
    lda ESTKH,x
    cmp ESTKH - 1,x
    bne popAndSkip
    beq popAndBranch

opBRNE
    inx
    lda ESTKL,x
    cmp ESTKL - 1,x
    bne popAndBranch
    lda ESTKH,x
    cmp ESTKH - 1,x
    bne popAndBranch
    beq popAndSkip

opBRAND
    lda ESTKL,x
    ora ESTKH,x
    beq branch
    bne popAndSkip

opBROR
    lda ESTKL,x
    ora ESTKH,x
    bne branch
    beq popAndSkip

; addBranchOffset, for when IPL + Y has carried.
branchOnNextPage
    clc
    +addBranchOffset
    inc IPH
    rts
