; Macros that call routines of the kernel.

; Ends the call, or the innermost attempt, with an error code.
!macro fail .code {
        lda #.code
        jmp fail
}

; Sets block from a variable, and Z if it is 0. Clobbers A, X.
!macro get_block .variable {
        ldx #.variable-VARIABLES
        jsr get_block
}

; Sets a variable from block. Clobbers A, X.
!macro put_block .variable {
        ldx #.variable-VARIABLES
        jsr put_block
}

; Copies a word within the page of variables, in less room than copy_word. Clobbers A, X, Y.
!macro copy_variable .from, .to {
        ldx #.from-VARIABLES
        ldy #.to-VARIABLES
        jsr copy_variable
}

; The same, for a three-byte position in a file.
!macro copy_position .from, .to {
        ldx #.from-VARIABLES
        ldy #.to-VARIABLES
        jsr copy_position
}

; Calls a routine that may fail. Out: A = error code or 0; C set and Z clear on failure. Clobbers X, Y.
!macro attempt .routine {
        lda #<.routine
        ldy #>.routine
        jsr attempt
}
