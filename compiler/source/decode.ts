import { decode as decodeWindows1252 } from 'windows-1252';

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' | 'apple';

export interface DecodedText {
  /** Without a byte-order mark, and with every line end as LF. */
  text: string;
  encoding: TextEncoding;
}

/** Reads text however it was saved. Returns nothing for a file that is not text. */
export function decodeText(bytes: Uint8Array): DecodedText | undefined {
  const { text, encoding } = decodeRaw(bytes);
  // Editors on the Apple pad with zeros, and DOS ended a file with Ctrl-Z.
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  const body = text.slice(0, end);
  if (body.includes('\0') || (end === 0 && bytes.length > 3)) return undefined;
  return { text: normaliseLineEnds(body), encoding };
}

export function normaliseLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function decodeRaw(bytes: Uint8Array): DecodedText {
  const wide = utf16Order(bytes);
  if (wide) return { text: new TextDecoder(wide).decode(bytes), encoding: wide };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8' };
  } catch {
    return isHighBitText(bytes)
      ? { text: new TextDecoder().decode(bytes.map((byte) => byte & 0x7f)), encoding: 'apple' }
      : { text: decodeWindows1252(bytes), encoding: 'windows-1252' };
  }
}

/** Without a mark, UTF-16 shows as a zero in most characters' high byte and hardly any low byte. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 256);
  const zeros = [0, 0];
  for (let at = 0; at < pairs * 2; at++) if (bytes[at] === 0) zeros[at & 1]++;
  if (zeros[1] > pairs / 2 && zeros[0] <= pairs / 16) return 'utf-16le';
  if (zeros[0] > pairs / 2 && zeros[1] <= pairs / 16) return 'utf-16be';
  return undefined;
}

/** Apple text sets bit 7 on nearly everything; some editors leave spaces and line ends plain. */
function isHighBitText(bytes: Uint8Array): boolean {
  let balance = 0;
  for (const byte of bytes) if (byte > 0x20) balance += byte >= 0x80 ? 1 : -1;
  return balance > 0;
}
