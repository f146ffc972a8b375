; The interpreter's zero page, with its dispatch loop.
;
; The current instruction is at IP + Y. A handler is entered with its opcode in A
; and Y at that opcode; it leaves Y at the instruction's last byte and jumps here.
; X is always the evaluation stack's index.

; This is done for each command: one that unbalances the evaluation stack overwrites the loop.
installDispatchLoop
    lda #JMP_INSTRUCTION
    sta JMPTMP
    ldx #DISPATCH_LOOP_SIZE
@byte
    lda dispatchLoopImage - 1,x
    sta DISPATCH_LOOP - 1,x
    dex
    bne @byte
    rts

dispatchLoopImage
!pseudopc DISPATCH_LOOP {
storeHigh
    sta ESTKH,x
resume                          ; For handlers that parked Y in IPY
    ldy IPY
next
    iny
fetch
    lda $FFFF,y
dispatch
    sta+1 @vector + 1
@vector
    jmp (RESIDENT_ORIGIN)       ; Each bank has its own table here, so READ_AUX also switches handlers
}
DISPATCH_LOOP_SIZE = * - dispatchLoopImage

!assert IP = fetch + 1, "IP is the operand of the fetch"
!assert DISPATCH_LOOP + DISPATCH_LOOP_SIZE <= commandFrame, "the dispatch loop is too long"
