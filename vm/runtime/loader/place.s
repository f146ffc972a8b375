; Finding room for a module, and reading it there in one call.

; In: the header's variables; the file is open
; Out: nextStub, segment, relocations, fileEnd and the displacements; the file is closed
placeModule
    lda functionCount           ; Times 8, less once
    sta count
    lda functionCount + 1
    ldy #3
@double
    asl count
    rol
    dey
    bne @double
    tay
    lda count
    sec
    sbc functionCount
    sta count
    tya
    sbc functionCount + 1
    jsr allocateOrFail
    sta nextStub
    sty nextStub + 1

    dec headerLength            ; For now without the length word, as in segmentLength
    dec headerLength
    lda segmentLength
    sec
    sbc headerLength
    sta count
    lda segmentLength + 1
    sbc #0
    jsr allocateOrFail
    sta segment
    sta DSTL
    sty segment + 1
    sty DSTH
    sec
    sbc headerLength
    sta siteDisplacement
    sta dataDisplacement
    sta codeDisplacement
    tya
    sbc #0
    sta siteDisplacement + 1
    sec
    sbc #>LINK_ORIGIN
    sta dataDisplacement + 1
    sta codeDisplacement + 1
    lda work
    sta relocations
    lda work + 1
    sta relocations + 1

    lda moduleFile
    sta parameters + 1
    ldy headerLength
    iny
    iny
    sty parameters + 2
    lda #0
    sta parameters + 3
    sta parameters + 4
    lda #SET_MARK
    ldy #2
    jsr callMli
    bcs @damaged

    lda IFPL                    ; Ask for all that is free: the file's length need not be known
    sec
    sbc segment
    sta count
    lda IFPH
    sbc segment + 1
    sta count + 1
    jsr readModule
    lda BYTES_READ
    clc
    adc segment
    sta fileEnd
    lda BYTES_READ + 1
    adc segment + 1
    sta fileEnd + 1
    cmp IFPH
    bne @whole
    lda fileEnd
    cmp IFPL
    beq noRoom
@whole
    jsr closeModule
    lda #0
    sta codeIsAuxiliary
    lda #<chooseBank
    ldy #>chooseBank
    jmp callAuxiliary
@damaged
    jmp damagedModule

; In: count and A = the size, low and high
; Out: A, Y = the block, low and high; work = its end
allocateOrFail
    sta count + 1
    jsr allocate
    bcs noRoom
    lda SRCL
    ldy SRCH
    rts
noRoom
    jmp outOfMemory
