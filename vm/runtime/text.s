; Strings as PLASMA has them: a length, then the characters.

!macro string .text {
    !byte .end - * - 1
    !text .text
.end
}

; Keeps X
!macro print .string {
    lda #<.string
    ldy #>.string
    jsr printString
}
