; What QUIT runs, unless a system program has put something else in its place: asks for the path of a system
; program, and starts it. It runs in main memory, with the ROM switched in.

LAUNCH_BUFFER   = $1c00

        cld                     ; marks quit code, by convention
        jsr reset_console
ask_for_program
        ldx #$ff
        txs
        inx
        stx level
        jsr close_all
        ldx #USED_PAGES_SIZE-1
        lda #%00000001          ; the global page
-       sta used_pages,x
        lda #0
        dex
        bne -
        lda #%11001111          ; zero page, stack and screen
        sta used_pages
        ldy #QUESTION - LAUNCHER_TEXT
        jsr print_text
        lda #']' + $80
        sta PROMPT
        jsr GETLN
        cpx #MAX_PATH+1
        bcc +
        ldx #0                  ; too long: let the kernel refuse it
+       stx PROGRAM_PATH
-       lda INPUT_LINE-1,x
        and #$7f
        dex
        bmi launch
        sta PROGRAM_PATH+1,x
        bpl -

; Starts the system program named at PROGRAM_PATH.
launch  jsr MLI
        !byte CALL_GET_FILE_INFO
        !word @info
        bcs cannot_launch
        lda #ERROR_FORMAT
        ldx @type
        cpx #TYPE_SYSTEM
        bne cannot_launch
        jsr MLI
        !byte CALL_OPEN
        !word @open
        bcs cannot_launch
        lda @opened
        sta @reading
        jsr MLI
        !byte CALL_READ
        !word @read
        bcs cannot_launch
        jsr close_all
        jmp SYSTEM_PROGRAM
@info   !byte 10
        !word PROGRAM_PATH
        !byte 0
@type   !fill 14, 0
@open   !byte 3
        !word PROGRAM_PATH, LAUNCH_BUFFER
@opened !byte 0
@read   !byte 4
@reading
        !byte 0
        !word SYSTEM_PROGRAM, GLOBAL_PAGE - SYSTEM_PROGRAM, 0

; In: A = error code.
cannot_launch
        pha
        ldy #CANNOT_LOAD - LAUNCHER_TEXT
        jsr print_text
        ldy #0
@name   cpy PROGRAM_PATH
        beq @reason
        lda PROGRAM_PATH+1,y
        ora #$80
        jsr COUT
        iny
        bne @name
@reason ldy #ERROR_NUMBER - LAUNCHER_TEXT
        jsr print_text
        pla
        jsr PRBYTE
        jmp ask_for_program

close_all
        jsr MLI
        !byte CALL_CLOSE
        !word @all
        rts
@all    !byte 1, 0

reset_console
        sta COLUMNS80_OFF
        sta STORE80_OFF
        jsr SETNORM
        jsr INIT
        jsr SETVID
        jsr SETKBD
        jmp HOME

; In: Y = offset in LAUNCHER_TEXT. Clobbers A, Y.
print_text
        lda LAUNCHER_TEXT,y
        beq +
        ora #$80
        jsr COUT
        iny
        bne print_text
+       rts

LAUNCHER_TEXT
QUESTION
        !text RETURN, "SYSTEM PROGRAM TO RUN?", RETURN, 0
CANNOT_LOAD
        !text "CANNOT LOAD ", 0
ERROR_NUMBER
        !text ": ERROR $", 0
