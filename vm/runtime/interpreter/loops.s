; The instructions of `for` and `when`.

opSUBBRGE
    jsr negate
    jsr addStep
    jmp branchUnlessBelow

opDECBRGE
    lda ESTKL,x
    bne @low
    dec ESTKH,x
@low
    dec ESTKL,x
branchUnlessBelow
    lda ESTKL,x
    cmp ESTKL + 1,x
    lda ESTKH,x
    sbc ESTKH + 1,x
    bvs branchIfNegative
branchIfPositive
    bmi skipLoopBranch
    jmp branch

opBRLT
    lda ESTKL,x
    cmp ESTKL + 1,x
    lda ESTKH,x
    sbc ESTKH + 1,x
    bvs branchIfPositive
    bvc branchIfNegative

opBRGT
    lda ESTKL + 1,x
    cmp ESTKL,x
    lda ESTKH + 1,x
    sbc ESTKH,x
    bvs branchIfPositive
branchIfNegative
    bpl skipLoopBranch
    jmp branch
skipLoopBranch
    jmp skipBranch

opADDBRLE
    jsr addStep
    lda ESTKL + 1,x
    cmp ESTKL,x
    lda ESTKH + 1,x
    sbc ESTKH,x
    bvs branchIfNegative
    bvc branchIfPositive

carryIntoCounter
    inc ESTKH,x
    jmp testCounter
counterOverflowed
    bmi loopAgain
    bpl skipLoopBranch

jumpToLoop                      ; INCBRLE
    inc ESTKL,x
    beq carryIntoCounter
testCounter
    lda ESTKL + 1,x
    cmp ESTKL,x
    lda ESTKH + 1,x
    sbc ESTKH,x
    bvs counterOverflowed
    bmi skipLoopBranch
loopAgain
    +jumpToOperand
    jmp fetch

addStep
    +addTop
    rts

CASE_SIZE = 4
CASES_IN_A_PAGE = 256 / CASE_SIZE

; Most tables count up by one, so the case at (selector - first value) is tried
; before the whole table is searched. The values may be in any order.
jumpToCases                     ; SEL
    +jumpToOperand
    lda (IP),y
    sta count
    inc IPL                     ; IP is at the first case, so that no case straddles Y's wrap
    bne @guess
    inc IPH
@guess
    lda ESTKL,x
    sec
    sbc (IP),y
    cmp count
    bcs @search
    cmp #CASES_IN_A_PAGE
    bcs @search
    asl
    asl
    tay
    lda ESTKL,x
    cmp (IP),y
    bne @wrongGuess
    iny
    lda ESTKH,x
    cmp (IP),y
    bne @wrongGuess
@found
    jmp popAndBranch
@wrongGuess
    ldy #0
@search
    lda ESTKL,x
@case
    cmp (IP),y
    beq @lowMatches
    iny
@nextCase
    iny
    iny
    iny
    bne @count
    inc IPH
@count
    dec count
    bne @case
    inx
    tya
    clc
    jmp rebaseByA
@lowMatches
    iny
    lda ESTKH,x
    cmp (IP),y
    beq @found
    lda ESTKL,x
    jmp @nextCase
