; Quickening: some instructions rewrite themselves when they first run, then run again.
;
; A branch gets an address in place of its offset. LLW and LA become one opcode for the
; common sequence that they start. The rest of that sequence is left as it is, since a
; branch may lead into it. This costs a few hundred cycles, once for each place.

opBRNCH
    lda #JUMP_OPCODE
    bne rewriteBranch
opBRFLS
    lda #JUMPZ_OPCODE
    bne rewriteBranch
opBRTRU
    lda #JUMP_IF_TRUE
    bne rewriteBranch
opBRNE
    lda #JUMP_IF_UNEQUAL
    bne rewriteBranch
opBRAND
    lda #JUMP_AND
    bne rewriteBranch
opINCBRLE
    lda #JUMP_TO_LOOP
    bne rewriteBranch
opSEL
    lda #JUMP_TO_CASES
rewriteBranch
    sta (IP),y
    tya
    iny
    sec
    adc IPL
    php
    clc
    adc (IP),y
    sta (IP),y
    iny
    lda (IP),y
    adc IPH
    plp
    adc #0
    sta (IP),y
    sta WRITE_MAIN
    dey
    dey
    jmp fetch

; Looking ahead must not wrap Y.
rebaseAtOpcode
    dey
    jmp rebase

opLA
    lda #CW_OPCODE
    sty IPY
    cpy #$80
    bcs rebaseAtOpcode
    sta (IP),y
    iny
    iny
    iny
    lda (IP),y
    bpl runRewritten            ; No sequence goes on with a low opcode
    ora #AFTER_LA
    bne findSequence

opLLW
    lda #LOCAL
    sty IPY
    cpy #$80
    bcs rebaseAtOpcode
    sta (IP),y
    iny
    iny
    lda (IP),y
    cmp #MINUS1_OPCODE
    bcs findSequence
    lda #CN_OPCODE

; In: A = the second opcode, and Y at it
findSequence
    stx ESP
    sta work
    iny
    ora #DECR_OPCODE - INCR_OPCODE
    cmp #DECR_OPCODE
    beq @third
    iny                         ; The others that have a third take one operand byte
@third
    ldx #SEQUENCES_SIZE + SEQUENCE_SIZE
@different
    lda work
@sequence
    dex
    dex
    dex
    beq @done
    cmp sequences - SEQUENCE_SIZE,x
    bne @sequence
    lda sequences - SEQUENCE_SIZE + 1,x
    beq @found
    cmp (IP),y
    bne @different
    cmp #SLW_OPCODE
    bne @found
    sty count                   ; That SLW must be to the local that was loaded
    iny
    lda (IP),y
    ldy IPY
    iny
    eor (IP),y
    ldy count
    cmp #0
    bne @different
@found
    lda sequences - SEQUENCE_SIZE + 2,x
    ldy IPY
    sta (IP),y
@done
    ldx ESP
runRewritten
    ldy IPY
    jmp fetch

; The second opcode, the third or ANY, and what the first becomes. They are tried from the last up.
SEQUENCE_SIZE = 3
AFTER_LA      = 1               ; Opcodes are even
ANY           = 0
sequences
    !byte ADDLB_OPCODE | AFTER_LA, SB_OPCODE, STORE_BYTE_BY_BYTE
    !byte ADDLB_OPCODE | AFTER_LA, LB_OPCODE, LOAD_BYTE_BY_BYTE
    !byte ADDLW_OPCODE | AFTER_LA, SB_OPCODE, STORE_BYTE_BY_WORD
    !byte ADDLW_OPCODE | AFTER_LA, LB_OPCODE, LOAD_BYTE_BY_WORD
    !byte IDXLB_OPCODE | AFTER_LA, LW_OPCODE, WORD_BY_BYTE
    !byte IDXLW_OPCODE | AFTER_LA, SW_OPCODE, STORE_WORD_BY_WORD
    !byte IDXLW_OPCODE | AFTER_LA, LW_OPCODE, LOAD_WORD_BY_WORD
    !byte INCR_OPCODE, SLW_OPCODE, INCREMENT_LOCAL
    !byte DECR_OPCODE, ANY, LOCAL_LESS_ONE
    !byte DECR_OPCODE, SLW_OPCODE, DECREMENT_LOCAL
    !byte SUBI_OPCODE, ANY, LOCAL_MINUS
    !byte SLW_OPCODE, ANY, COPY_LOCAL
    !byte ADDLB_OPCODE, LB_OPCODE, POINTED_ELEMENT
    !byte LW_OPCODE, ANY, POINTED_WORD
    !byte LB_OPCODE, ANY, POINTED_BYTE
    !byte CN_OPCODE, ANY, LOCAL_AND_SMALL
    !byte ADDI_OPCODE, ANY, LOCAL_PLUS
    !byte ADDI_OPCODE, LB_OPCODE, FIELD_BYTE
    !byte ADDI_OPCODE, LW_OPCODE, FIELD_WORD
    !byte LLW_OPCODE, ANY, TWO_LOCALS
    !byte LLW_OPCODE, ADDI_OPCODE, LOCAL ; The second starts a better sequence
SEQUENCES_SIZE = * - sequences
