; cmdsys: the small functions of numbers and characters.

; toupper(code)#1
toupper
    lda ESTKL,x
    jsr upperCase
    sta ESTKL,x
    rts

; Out: A with bit 7 clear and a-z folded
upperCase
    and #$7F
    cmp #'z' + 1
    bcs @done
    cmp #'a'
    bcc @done
    sbc #'a' - 'A'
@done
    rts

; sext(value)#1
sext
    lda ESTKL,x
    ora #$7F
    bmi @high
    lda #0
@high
    sta ESTKH,x
    rts

; isugt, isuge, isult, isule (left, right)#1
isule
    clc
    bcc unsignedBelow
isult
    sec
unsignedBelow
    lda #0
    beq compareUnsigned
isugt
    clc
    bcc unsignedAbove
isuge
    sec
unsignedAbove
    lda #$FF
; In: A = the result if left - right does not borrow; carry clear to take one more off
compareUnsigned
    tay
    inx
    lda ESTKL,x
    sbc ESTKL - 1,x
    lda ESTKH,x
    sbc ESTKH - 1,x
    tya
    bcs @result
    eor #$FF
@result
    tay

; Replaces the top of the stack by A (low) and Y (high).
setResult
    sta ESTKL,x
    sty ESTKH,x
    rts
