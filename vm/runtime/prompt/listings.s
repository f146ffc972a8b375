; Listing volumes and folders.

NAME_LENGTH_MASK  = $0F
VOLUME_ENTRY_SIZE = 16

; V
listVolumes
    lda #0
    tay
@clear                          ; ProDOS fills in only as many entries as there are drives
    sta FILE_BUFFER,y
    iny
    bne @clear
    jsr readVolumeNames
    lda #<FILE_BUFFER
@volume
    pha
    tay
    lda FILE_BUFFER,y
    and #NAME_LENGTH_MASK
    beq @next
    sta FILE_BUFFER,y
    lda #'/'
    jsr printCharacter
    tya
    ldy #>FILE_BUFFER
    jsr printString
    jsr putln
@next
    pla
    clc
    adc #VOLUME_ENTRY_SIZE
    bcc @volume
    rts

; A directory block is two links, thirteen entries and a spare byte.
BLOCK_LINKS_SIZE  = 4
ENTRIES_IN_BLOCK  = 13
ENTRY_SIZE        = 39
ENTRY_TYPE        = 16
FIRST_HEADER_KIND = $E0
CATALOG_CELL      = 20
entriesLeft       = ESTKL       ; The deep end of the evaluation stack is free at the prompt

; C [PATH]. It reads one entry at a time into pathBuffer.
catalog
    lda pathBuffer
    bne @named
    jsr readPrefix
@named
    jsr usePathBuffer
    jsr getFileInfo
    bcs @done
    lda #WRONG_FILE_TYPE
    sta syserr
    lda FILE_TYPE
    cmp #TYPE_DIRECTORY
    bne @done
    jsr openSamePath
    bcs @done
    sta moduleFile
    ldy #BLOCK_LINKS_SIZE
@block
    jsr @read
    bcs @end
    lda #ENTRIES_IN_BLOCK
    sta entriesLeft
@entry
    ldy #ENTRY_SIZE
    jsr @read
    bcs @end
    jsr printEntry
    dec entriesLeft
    bne @entry
    ldy #1 + BLOCK_LINKS_SIZE
    bne @block
@end
    cmp #END_OF_FILE
    bne @close
    lda #0
    sta syserr
@close
    jsr closeEverything
    jmp putln
@read
    lda #<pathBuffer
    sta DSTL
    lda #>pathBuffer
    sta DSTH
    lda moduleFile
    jmp readBytes
@done
    rts

printEntry
    lda pathBuffer
    cmp #NAME_LENGTH_MASK + 1
    bcc @done                   ; Deleted
    cmp #FIRST_HEADER_KIND
    bcs @done
    and #NAME_LENGTH_MASK
    sta pathBuffer
    jsr printPathBuffer
    ldy #MARKED_TYPES
    lda pathBuffer + ENTRY_TYPE
@type
    cmp markedTypes - 1,y
    beq @mark
    dey
    bne @type
@mark
    lda typeMarks,y
    ldy pathBuffer
@pad
    jsr printCharacter
    lda #' '
    iny
    cpy #CATALOG_CELL
    bne @pad
@done
    rts

markedTypes
    !byte TYPE_DIRECTORY, TYPE_SYS, TYPE_REL
MARKED_TYPES = * - markedTypes
typeMarks
    !text " /-+"
