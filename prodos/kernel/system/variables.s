; The routines behind the macros that move variables. In: X, and for a copy Y, = offsets from VARIABLES.

get_block
        lda VARIABLES,x
        sta block
        lda VARIABLES+1,x
        sta block+1
        ora block
        rts

put_block
        lda block
        sta VARIABLES,x
        lda block+1
        sta VARIABLES+1,x
        rts

copy_position
        lda VARIABLES+2,x
        sta VARIABLES+2,y
        ; falls through

copy_variable
        lda VARIABLES,x
        sta VARIABLES,y
        lda VARIABLES+1,x
        sta VARIABLES+1,y
        rts
