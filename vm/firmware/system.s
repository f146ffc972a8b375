; The system ROM, $C000-$FFFF: the monitor's and the 80-column card's documented entry points, and no BASIC.
; ENHANCED is 1 for the machine with a 65C02. The code is plain 6502 either way.
;
; The console lives below $D000, where it works whether or not the language card is switched in.
; Unless a header says otherwise, a routine keeps X and may change A and Y.

        !source "symbols.inc"

        * = $C000
        +at $C300
        !source "slot3.s"

        +at $C800
        !source "screen.s"
        !source "output.s"
        !source "input.s"
        !assert * < $CFFF, "the console overflows the expansion ROM space"

        +entry $E000, noBasic
        +entry $E003, noBasic
        !source "startup.s"
        !source "monitor.s"
        !source "lores.s"
        !source "utilities.s"

        !source "entries.s"
