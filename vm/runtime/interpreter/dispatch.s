; The interpreter's zero page, with its dispatch loop.
;
; The current instruction is at IP + Y. A handler is entered with its opcode in A
; and Y at that opcode; it leaves Y at the instruction's last byte and jumps here.
; X is always the evaluation stack's index.

    jmp $0000                   ; JMPTMP and TMP
    !fill DISPATCH_LOOP - *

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

IP  = fetch + 1
IPL = IP
IPH = IP + 1

!assert * <= work, "the dispatch loop runs into the scratch bytes"
