; Stubs. A stub is a function's address:  LDA #high / LDY #low / JMP enterMain or enterAuxiliary

STUB_SIZE   = 7
STUB_HIGH   = 1
STUB_LOW    = 3

; Turns a link address into the address of that data, or of that function's stub (0 if there is none).
; In and out: target. Out: A = its high byte
relocateTarget
    lda target
    cmp bytecodeStart
    lda target + 1
    sbc bytecodeStart + 1
    bcs @function
    lda target
    adc dataDisplacement
    sta target
    lda target + 1
    adc dataDisplacement + 1
    sta target + 1
    rts
@function
    lda target
    ldy target + 1
    jsr displaceCode
    lda firstStubLow,x
    sta stub
    lda firstStubHigh,x
    beq @none
    sta stub + 1
@stub
    ldy #STUB_LOW
    lda (stub),y
    cmp target
    bcs @candidate
    lda stub
    adc #STUB_SIZE
    sta stub
    bcc @stub
    inc stub + 1
    bcs @stub
@candidate
    bne @none
    ldy #STUB_HIGH
    txa
    cmp (stub),y
    bne @none
    lda stub
    sta target
    lda stub + 1
    sta target + 1
    rts
@none
    lda #0
    sta target
    sta target + 1
    rts

; In: A, Y = a link address in the bytecode, low and high
; Out: target (low byte only) and X = where that is
displaceCode
    clc
    adc codeDisplacement
    sta target
    tya
    adc codeDisplacement + 1
    tax
    rts

; In: A, Y = the function's link address, low and high
; Out: stub
makeStub
    jsr displaceCode
    lda nextStub
    sta stub
    ldy nextStub + 1
    sty stub + 1
    clc
    adc #STUB_SIZE
    sta nextStub
    bcc @counted
    inc nextStub + 1
@counted
    lda segment                 ; More functions than the header said would run into the data
    cmp nextStub
    lda segment + 1
    sbc nextStub + 1
    bcs @index
    jmp damagedModule
@index
    lda firstStubHigh,x
    bne @write
    tya
    sta firstStubHigh,x
    lda stub
    sta firstStubLow,x
@write
    ldy #STUB_SIZE - 1
@byte
    lda @mainStub,y
    bit codeIsAuxiliary
    bpl @store
    lda @auxiliaryStub,y
@store
    sta (stub),y
    dey
    bpl @byte
    ldy #STUB_HIGH
    txa
    sta (stub),y
    ldy #STUB_LOW
    lda target
    sta (stub),y
    rts
@mainStub
    lda #0
    ldy #0
    jmp enterMain
@auxiliaryStub
    lda #0
    ldy #0
    jmp enterAuxiliary
