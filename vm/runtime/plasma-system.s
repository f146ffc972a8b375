; PLASMA.SYSTEM: the start-up code, then the images that it copies into place.
;
; Auxiliary bytecode runs with main memory unreadable, so a handler that serves
; both kinds of bytecode must be in the language card. Anything that calls the
; ROM or hands an address to ProDOS must be in main memory.
;
; Both places are full. To make room, drop a fused sequence (interpreter/quicken.s): each
; takes about 30 bytes, and saves under one per cent of the time.

!cpu 6502
!source "apple.s"
!source "memory-map.s"
!source "text.s"
!source "interpreter/opcodes.s"
!source "interpreter/macros.s"
!source "interpreter/table.s"
!source "loader/variables.s"

* = SYSTEM_ORIGIN
!source "startup.s"

page3Image
!pseudopc PAGE3_ENTRIES {
    !source "interpreter/entries.s"
    !assert * <= PAGE3_END, "the entry points reach the firmware's vectors"
}
page3ImageEnd

auxiliaryImage
!pseudopc RESIDENT_ORIGIN {
    +dispatchTable 1
    !source "auxiliary/handlers.s"
    !source "auxiliary/placing.s"
    !source "auxiliary/strings.s"
auxiliaryHeapStart
}

cardImage
!pseudopc CARD_ORIGIN {
    !source "cmdsys/memory.s"
    !assert * <= QUIT_ORIGIN, "the card's first page is full"
    !fill QUIT_ORIGIN - *
    !source "prompt/quit.s"
    !source "interpreter/stack.s"
    !source "interpreter/stores.s"
    !source "interpreter/arithmetic.s"
    !source "interpreter/multiply.s"
    !source "interpreter/branches.s"
    !source "interpreter/loops.s"
    !source "interpreter/frames.s"
    !source "interpreter/quicken.s"
    !source "auxiliary/bridge.s"
    !source "cmdsys/heap.s"
    !source "cmdsys/exports.s"
    !source "loader/place.s"
    !source "loader/link.s"
    !source "loader/entries.s"
    !source "loader/imports.s"
    !source "loader/stubs.s"
    !source "loader/symbols.s"
    !assert * <= CARD_END, "the card is full"
}
cardImageEnd

residentImage
!pseudopc RESIDENT_ORIGIN {
    +dispatchTable 0
    !source "interpreter/loads.s"
    !source "interpreter/fused-memory.s"
    !source "interpreter/fused-locals.s"
    !source "interpreter/calls.s"
    !source "cmdsys/console.s"
    !source "cmdsys/system.s"
    !source "cmdsys/values.s"
    !source "loader/modexec.s"
    !source "loader/load.s"
    !source "loader/file.s"
    !source "loader/init.s"
    !source "interpreter/dispatch.s"
    !source "prompt/prompt.s"
    !source "prompt/commands.s"
    !source "prompt/launch.s"
    !source "prompt/listings.s"
    !source "prompt/messages.s"
    !source "variables.s"
}
