; The file PRODOS: a kernel with the interface of ProDOS 8. It is loaded at $2000, where the start-up code
; copies each of the other parts to its place.

!source "apple.s"
!source "prodos.s"
!source "handover.s"
!source "memory.s"
!source "macros.s"

        * = SYSTEM_PROGRAM
!source "startup/install.s"
!source "startup/hardware.s"
!source "startup/first-program.s"
!source "disk2/tables.s"

launcher_image
!pseudopc LAUNCHER {
        !source "system/launcher.s"
        !assert * <= LAUNCHER + QUIT_CODE_PAGES * 256, "the launcher is too large"
}

global_page_image
!pseudopc GLOBAL_PAGE {
        !source "system/global-page.s"
}

kernel_image
!pseudopc KERNEL {
        ; The timed code comes first, where nothing else moves it across a page.
        !source "disk2/nibbles.s"
        !source "disk2/write.s"
        !source "disk2/fields.s"
        !source "disk2/track.s"
        !source "disk2/seek.s"
        !source "disk2/stepper.s"
        !source "disk2/driver.s"
        !source "volume/devices.s"
        !source "volume/cache.s"
        !source "volume/mount.s"
        !source "volume/on-line.s"
        !source "volume/bitmap.s"
        !source "volume/paths.s"
        !source "volume/directory.s"
        !source "files/table.s"
        !source "files/open.s"
        !source "files/blocks.s"
        !source "files/transfer.s"
        !source "files/resize.s"
        !source "files/create.s"
        !source "files/destroy.s"
        !source "files/rename.s"
        !source "files/info.s"
        !assert * >= $e000, "interrupts and QUIT need code that both banks can see"
        !source "system/dispatch.s"
        !source "system/interrupts.s"
        !source "system/clock.s"
        !source "system/variables.s"
        !source "system/pages.s"
        !source "system/calls.s"
kernel_end
}

KERNEL_PAGES = (kernel_end - KERNEL + 255) / 256
CACHE_SLOTS  = (CACHE_END - kernel_end) / 512
CACHE        = CACHE_END - CACHE_SLOTS * 512
!assert (CACHE_SLOTS >= 3) & (CACHE_SLOTS <= MAX_CACHED), "the code leaves no room for the cache"
