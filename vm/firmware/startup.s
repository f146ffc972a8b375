; Power-on, Reset and interrupts.

!zone reset
reset:  cld
        jsr resetConsole
        sta KEY_STROBE
        bit OPEN_APPLE
        bmi powerUp
        lda resetVector+1
        eor #RESET_KEY
        cmp resetCheck
        bne powerUp
        jmp (resetVector)

resetConsole:
        jsr setNormal
        jsr INIT
        jsr unhookOutput
        jmp unhookInput

!zone powerUp
powerUp:
        ldx #$FF
        txs
        jsr home
        ldx #.defaultsEnd - .defaults - 1
-       lda .defaults,x
        sta breakVector,x
        dex
        bpl -
        lda #$C8
        sta bootPointer+1
        lda #0
        sta bootPointer
; Starts the next disk card below the slot in bootPointer. A card with no disk comes back here.
bootNextSlot:
        dec bootPointer+1
        lda bootPointer+1
        cmp #$C0
        beq .noDisk
        sta activeSlot
        ldy #5
-       lda (bootPointer),y
        cmp .diskSignature - 1,y
        bne bootNextSlot
        dey
        dey
        bpl -
        jmp (bootPointer)
.noDisk ldy #noDiskMessage - messages
        jmp stopWithMessage

.diskSignature                  ; at $Cn01, $Cn03 and $Cn05
        !byte $20, 0, $00, 0, $03

.defaults
        !word reportBreak
        !word MONZ
        !byte (>MONZ) XOR RESET_KEY
        jmp IORTS               ; BASIC's ampersand
        jmp MONZ                ; userJump
        jmp MONZ                ; nmiJump
        !word MONZ              ; irqVector
.defaultsEnd

noBasic:
        ldy #noBasicMessage - messages
stopWithMessage:
        jsr printMessage
        jmp MONZ

; In: Y, the message's offset from `messages`.
printMessage:
        lda messages,y
        beq +
        ora #HIGH
        jsr COUT
        iny
        bne printMessage
+       rts

messages:
noDiskMessage:  !text "NO DISK TO START FROM", 0
noBasicMessage: !text 13, "THIS ROM HAS NO BASIC", 0
errorMessage:   !text "ERR", 7, 0

; A handler on the unenhanced IIe finds A in savedA and must restore it. The enhanced IIe saves the registers itself.
!zone interrupt
interrupt:
        pha
        txa
        pha
        tsx
        lda stack+3,x
        and #$10
        bne .break
!if ENHANCED {
        tya
        pha
        lda #>restoreAndReturn
        pha
        lda #<restoreAndReturn
        pha
        php
} else {
        pla
        tax
        pla
        sta savedA
}
        jmp (irqVector)

restoreAndReturn:
        pla
        tay
        pla
        tax
        pla
        rti

.break  sta READ_MAIN
        sta WRITE_MAIN
        pla
        tax
        pla
        plp
        jsr saveRegistersForMonitor
        pla
        sta savedPc
        pla
        sta savedPc+1
        jmp (breakVector)

; Shows the address two past the BRK, as Apple's monitor does, and the registers.
!zone reportBreak
reportBreak:
        jsr CROUT
        lda savedPc+1
        ldx savedPc
        jsr printWord
        lda #'-' + HIGH
        jsr COUT
        ldx #0
-       lda #SPACE
        jsr COUT
        lda .names,x
        ora #HIGH
        jsr COUT
        lda #'=' + HIGH
        jsr COUT
        lda savedA,x
        jsr printByte
        inx
        cpx #savedS + 1 - savedA
        bcc -
        jmp MONZ
.names  !text "AXYPS"
