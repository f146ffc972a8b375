; What both the boot block and the kernel need to reach a block.

; In: block. Out: A = track, Y = physical sector of its first half; the second half is at Y + 2.
locate_block
        lda block
        and #7
        cmp #4
        and #3
        php
        asl
        plp
        rol
        tay
        lda block+1
        lsr
        lda block
        ror
        lsr
        lsr
        rts

; In: A = time, in units of 100 microseconds. Clobbers A.
wait    pha
        lda #17
        sec
-       sbc #1
        bne -
        pla
        sbc #1
        bne wait
        rts

; Clobbers A, X.
release_head
        lda head
        clc
        ; falls through

; In: A = half track; C set for on. Clobbers A, X.
switch_magnet
        and #3
        rol
        ora disk_slot
        tax
        lda DISK_PHASES,x
        rts
