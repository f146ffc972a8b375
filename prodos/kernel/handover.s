; What our boot block tells our kernel, to spare it a journey back to track 0. Other boot blocks say nothing.
;   X, Y  HANDOVER_SIGNATURE
;   A     the position of a Disk II's head, in half tracks

HANDOVER_SIGNATURE = $b007
BOOT_DIRECTORY     = $1400      ; the block of the volume directory that lists PRODOS
