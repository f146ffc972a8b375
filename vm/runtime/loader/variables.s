; The loader's variables. modexec has saved the evaluation stack, so they borrow
; its deep end; none of them survives a module's init code.

!set nextVariable = ESTKH
!macro variable ~.name, .size {
    .name = nextVariable
    !set nextVariable = nextVariable + .size
}

; The start of the module's file
+variable ~header, 0
+variable ~segmentLength, 2
+variable ~magic, 2
+variable ~moduleFlags, 2
+variable ~bytecodeStart, 2     ; A link address
+variable ~functionCount, 2
+variable ~initAddress, 2       ; A link address, or 0
HEADER_SIZE = nextVariable - header

+variable ~dataDisplacement, 2  ; Link address + this = where data and 6502 code are
+variable ~codeDisplacement, 2  ; The same for bytecode, in whichever bank
+variable ~codeIsAuxiliary, 1
+variable ~importDepth, 1       ; Importers that are waiting for this module
+variable ~headerLength, 1      ; With the dependency list
+variable ~missingSymbols, 1
+variable ~importCount, 1
+variable ~siteDisplacement, 2  ; Segment offset + this = address
!assert nextVariable <= ESTKH + 24, "printing needs the top of the evaluation stack"

!set nextVariable = ESTKL
+variable ~segment, 2
+variable ~relocations, 2       ; Also the end of the segment
+variable ~symbolEntries, 2
+variable ~fileEnd, 2
+variable ~entry, 2             ; In the relocation or symbol entries
+variable ~site, 2              ; Of a fixup
+variable ~target, 2            ; A link address, then what it became
+variable ~nextStub, 2
+variable ~stub, 2
+variable ~blockSize, 2         ; Of the module's symbols
+variable ~visitor, 2
+variable ~initResult, 1        ; Its high byte
!assert nextVariable <= ESTKL + 24, "printing needs the top of the evaluation stack"

MODULE_MAGIC = $6502
LINK_ORIGIN  = $1000            ; The link address of file offset 2
