; The symbols that are always there. loader/symbols.s gives the format.

!macro export .start, .last, .address {
.entry
    !byte .end - .entry
    !xor HIGH_BIT {
        !text .start
    }
    !byte .last
    !word .address
.end
}

builtInSymbols
    +export "CMDSY", 'S', cmdsysTable
    +export "PUT", 'C', putc
    +export "PUT", 'S', puts
    +export "PUTL", 'N', putln
    +export "PUT", 'I', puti
    +export "MEMCP", 'Y', memcpy
    +export "MEMSE", 'T', memset
    +export "STRCP", 'Y', strcpy
    +export "STRCA", 'T', strcat
    +export "HEAPALLO", 'C', heapalloc
    +export "CAL", 'L', call
    +export "SYSCAL", 'L', syscall
    +export "TOUPPE", 'R', toupper
    +export "GET", 'C', getc
    +export "GET", 'S', gets
    +export "PUT", 'B', putb
    +export "PUT", 'H', puth
    +export "HEAPMAR", 'K', heapmark
    +export "HEAPRELEAS", 'E', heaprelease
    +export "HEAPAVAI", 'L', heapavail
    +export "HEAPALLOCALIG", 'N', heapallocalign
    +export "ISUG", 'T', isugt
    +export "ISUG", 'E', isuge
    +export "ISUL", 'T', isult
    +export "ISUL", 'E', isule
    +export "DIVMO", 'D', divmod
    +export "SEX", 'T', sext
    +export "MACHI", 'D', MACHID
    +export "MODEXI", 'T', modexit
    !byte 0
    !word 0                     ; No older block
