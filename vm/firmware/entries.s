; The fixed addresses of $F800-$FFFF, under the names that Apple's manuals give them.

; An entry whose routine starts from the cursor.
!macro cursorEntry .address, .routine {
        +at .address
        jsr adoptCursor
        jmp .routine
}

        +entry $F800, plot                      ; PLOT
        +entry $F80E, plotAgain                 ; PLOT1
        +entry $F819, drawAcross                ; HLINE
        +entry $F828, drawDown                  ; VLINE
        +entry $F832, clearAllDots              ; CLRSCR
        +entry $F836, clearDotsAboveText        ; CLRTOP
        +entry $F847, pointAtPlotRow            ; GBASCALC
        +entry $F85F, nextColour                ; NXTCOL
        +entry $F864, setColour                 ; SETCOL
        +entry $F871, readDot                   ; SCRN

        +at $F940                               ; PRNTYX
        tya
        +entry $F941, printWord                 ; PRNTAX
        +at $F944                               ; PRNTX
        txa
        jmp printByte
        +at $F948                               ; PRBLNK
        ldx #3
        +entry $F94A, printBlanks               ; PRBL2

        +entry $FA59, reportBreak               ; OLDBRK
        +entry $FA62, reset                     ; RESET
        +entry $FAA6, powerUp                   ; PWRUP
        +entry $FABA, bootNextSlot              ; SLOOP

        +at $FB09                               ; without this name here, ProDOS 8 does not identify the machine
        !xor HIGH { !text "APPLE ][" }
        +entry $FB1E, readPaddle                ; PREAD
        +at $FB2F
INIT:   jmp initDisplay
        +entry $FB39, showText                  ; SETTXT
        +entry $FB40, showGraphics              ; SETGR
        +at $FB4B                               ; SETWND
        jsr openWindow
        jmp cursorToLastRow
        +entry $FB5B, setRow                    ; TABV
        +at $FB6F                               ; SETPWRC
        lda #RESET_KEY
        eor resetVector+1
        sta resetCheck
        rts

        +at $FBB3                               ; a IIe or later
        !byte $06
        +at $FBC0                               ; which IIe
!if ENHANCED { !byte $E0 } else { !byte $EA }

        +entry $FBC1, pointAtScreenRow          ; BASCALC
        +entry $FBDD, beep                      ; BELL1
        +entry $FBE4, beep                      ; BELL2
        +entry $FBF0, storeAtAdoptedCursor      ; STORADV
        +cursorEntry $FBF4, cursorRight         ; ADVANCE
        +entry $FBFD, printPlain                ; VIDOUT
        +cursorEntry $FC10, cursorLeft          ; BS
        +entry $FC1A, cursorUp                  ; UP
        +at $FC22                               ; VTAB
        lda row
        +entry $FC24, pointAtRow                ; VTABZ
        +cursorEntry $FC42, clearToEndOfWindow  ; CLREOP
        +entry $FC58, home                      ; HOME
        +entry $FC62, newLine                   ; CR
        +entry $FC66, cursorDown                ; LF
        +entry $FC70, scrollUp                  ; SCROLL

storeAtAdoptedCursor:
        jsr adoptCursor
        jmp storeAndAdvance
clearFromAdoptedCursor:
        jsr adoptCursor
        jmp clearToEndOfLine

        +at $FC9C                               ; CLREOL has two bytes before the next entry
        clc
        !byte $24                               ; BIT zero page: skips the SEC
        +at $FC9E                               ; CLREOLZ
        sec
        bcc clearFromAdoptedCursor
        jmp clearFromY
        +entry $FCA8, wait                      ; WAIT
        +entry $FCBA, nextSourceByte            ; NXTA1

        +at $FD0C
RDKEY:  jsr characterAtCursor
        ldy column40
        jmp (inputHook)
        +at $FD1B
KEYIN:  jmp waitForKey
        +entry $FD35, RDKEY                     ; RDCHAR
        +entry $FD67, readLineBelow             ; GETLNZ
        +entry $FD6A, readLineWithPrompt        ; GETLN
        +entry $FD6F, readLine                  ; GETLN1
        +at $FD8B                               ; CROUT1
        jsr clearFromAdoptedCursor
        +at $FD8E
CROUT:  lda #RETURN
        jmp COUT

        +entry $FDDA, printByte                 ; PRBYTE
        +entry $FDE3, printDigit                ; PRHEX
        +at $FDED
COUT:   jmp (outputHook)
        +at $FDF0
COUT1:  jmp printPlain
        +entry $FDF6, printPlain                ; COUTZ

        +at $FE1F                               ; IDROUTINE: only a IIgs clears the carry
        rts
        +entry $FE2C, moveBytes                 ; MOVE
        +entry $FE80, setInverse                ; SETINV
        +entry $FE84, setNormal                 ; SETNORM
        +at $FE89                               ; SETKBD
        lda #0
        +entry $FE8B, hookInput                 ; INPORT
        +at $FE93                               ; SETVID
        lda #0
        +entry $FE95, hookOutput                ; OUTPORT

        +at $FF2D
PRERR:  ldy #errorMessage - messages
        jmp printMessage
        +at $FF3A                               ; BELL
        lda #BELL
        jmp COUT
        +entry $FF3F, restoreRegistersForMonitor ; RESTORE
        +entry $FF4A, saveRegistersForMonitor   ; SAVE
        +at $FF58
IORTS:  rts
        +at $FF59                               ; OLDRST
        jsr resetConsole
        jmp MONZ
        +entry $FF65, monitor                   ; MON
        +at $FF69
MONZ:   jmp monitor

        +at $FFFA
        !word nmiJump, $FA62, interrupt
