; cmdsys: calls to the firmware and to ProDOS.

REGISTERS = $06                 ; Where `call` leaves A, X, Y and P

; call(address, areg, xreg, yreg, status)#1
call
    php
    txa
    pha
    lda ESTKL + 4,x
    sta TMPL
    lda ESTKH + 4,x
    sta TMPH
    lda ESTKL,x
    pha
    lda ESTKL + 3,x
    pha
    ldy ESTKL + 1,x
    lda ESTKL + 2,x
    tax
    bit ROM_IN
    pla
    plp
    jsr JMPTMP
    php
    sta REGISTERS
    stx REGISTERS + 1
    sty REGISTERS + 2
    pla
    sta REGISTERS + 3
    pla
    plp
    clc
    adc #4
    tax
    lda #REGISTERS
    jmp setByteResult

; syscall(command, parameters)#1
syscall
    lda ESTKL,x
    sta @parameters
    lda ESTKH,x
    sta @parameters + 1
    inx
    lda ESTKL,x
    sta @command
    jsr MLI
@command
    !byte 0
@parameters
    !word 0
    jmp setByteResult

; sysopen(path)#1
sysopen
    lda ESTKL,x
    ldy ESTKH,x
    jsr openPath
    bcc @done
    lda #0
@done
    jmp setByteResult

; sysclose(ref)#1
sysclose
    lda ESTKL,x
    jsr closeFile
    jmp setByteResult

; sysread(ref, buffer, size)#1
sysread
    jsr popCount
    jsr popTarget
    lda ESTKL,x
    jsr readFile
    lda BYTES_READ
    ldy BYTES_READ + 1
    jmp setResult

; The routines below keep X, set syserr, and return an error in A with the carry set.

BYTES_READ = parameters + 6
FILE_TYPE  = parameters + 4

; In: A, Y = the path, low and high
; Out: A = the reference number
openPath
    jsr setPathParameter
openSamePath
    lda #<FILE_BUFFER
    sta parameters + 3
    lda #>FILE_BUFFER
    sta parameters + 4
    lda #OPEN
    ldy #3
    jsr callMli
    bcs @done
    lda parameters + 5
@done
    rts

usePathBuffer
    lda #<pathBuffer
    ldy #>pathBuffer
setPathParameter
    sta parameters + 1
    sty parameters + 2
    rts

; In: A = the reference number, DST = buffer, count = size
; Out: BYTES_READ
readFile
    sta parameters + 1
    lda DSTL
    sta parameters + 2
    lda DSTH
    sta parameters + 3
    lda count
    sta parameters + 4
    lda count + 1
    sta parameters + 5
    lda #0
    sta BYTES_READ
    sta BYTES_READ + 1
    lda #READ
    ldy #4
    bne callMli

; Out: FILE_TYPE of the file that the path parameter names
getFileInfo
    lda #GET_FILE_INFO
    ldy #10
    bne callMli

; Out: pathBuffer
readPrefix
    jsr usePathBuffer
    lda #GET_PREFIX
    bne callWithOneParameter

; In: pathBuffer
setPrefix
    jsr usePathBuffer
    lda #SET_PREFIX
    bne callWithOneParameter

; In: A = a unit number, or 0 for all
; Out: FILE_BUFFER
readVolumeNames
    sta parameters + 1
    lda #<FILE_BUFFER
    sta parameters + 2
    lda #>FILE_BUFFER
    sta parameters + 3
    lda #ON_LINE
    ldy #2
    bne callMli

; In: A = the reference number
closeFile
    sta parameters + 1
    lda #CLOSE
callWithOneParameter
    ldy #1
; In: A = the call, Y = its parameter count
callMli
    sta @command
    sty parameters
    jsr MLI
@command
    !byte 0
    !word parameters
    sta syserr
    rts

; Closes every file, whatever its level, and frees their buffers. Keeps syserr.
closeEverything
    lda syserr
    pha
    lda #0
    sta FILE_LEVEL
    sta moduleFile
    ldy #BITMAP_SIZE - 2
@pages
    sta MEMORY_BITMAP,y
    dey
    bne @pages
    jsr closeFile
    pla
    sta syserr
    lda #%11001111              ; The zero page, the stack and the text screen
    sta MEMORY_BITMAP
    lda #%00000001              ; The global page
    sta MEMORY_BITMAP + BITMAP_SIZE - 1
    rts
