// The volume format, from appendix B of the ProDOS 8 Technical Reference Manual.

export const ROOT_BLOCK = 2;
export const ROOT_BLOCK_COUNT = 4;
export const MAX_FILE_SIZE = 0xff_ffff;
/** Far deeper than the 64 characters of a ProDOS path can reach. */
export const MAX_DEPTH = 100;

/** A directory block: two links, then the entries. */
export const LINK = { previous: 0, next: 2 };
export const FIRST_ENTRY = 4;
export const ENTRY_SIZE = 0x27;
export const ENTRIES_PER_BLOCK = 13;

/** The high nibble of an entry's first byte; the low nibble is the name's length. */
export const STORAGE = {
  deleted: 0,
  seedling: 1,
  sapling: 2,
  tree: 3,
  pascal: 4,
  forked: 5,
  directory: 0xd,
  directoryHeader: 0xe,
  volumeHeader: 0xf,
};

/** Offsets in a file entry. GS/OS keeps lower-case flags where ProDOS 8 has two version bytes. */
export const ENTRY = {
  type: 0x10,
  keyBlock: 0x11,
  blocksUsed: 0x13,
  size: 0x15,
  created: 0x18,
  caseFlags: 0x1c,
  access: 0x1e,
  aux: 0x1f,
  modified: 0x21,
  headerPointer: 0x25,
};

/** Offsets in the header that is a directory's first entry. */
export const HEADER = {
  signature: 0x10,
  volumeCaseFlags: 0x16,
  created: 0x18,
  access: 0x1e,
  entrySize: 0x1f,
  entriesPerBlock: 0x20,
  fileCount: 0x21,
  bitmapBlock: 0x23,
  totalBlocks: 0x25,
  parentBlock: 0x23,
  parentEntry: 0x25,
  parentEntrySize: 0x26,
};

export const ACCESS = { read: 0x01, write: 0x02, invisible: 0x04, backup: 0x20, rename: 0x40, destroy: 0x80 };
/** The bits that locking a file clears. */
export const UNLOCK_BITS = ACCESS.destroy | ACCESS.rename | ACCESS.write;
export const DEFAULT_ACCESS = UNLOCK_BITS | ACCESS.backup | ACCESS.read;
