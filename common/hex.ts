/** A number as 6502 programmers write it, such as `$C000`. */
export function hex(value: number, digits: number = 4): string {
  return `${value < 0 ? '-' : ''}$${hexDigits(Math.abs(value), digits)}`;
}

export function hexDigits(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}
