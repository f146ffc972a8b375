/** Decimal-mode arithmetic. Each function gives a byte, with the carry in bit 8 and these flags above it. */
export const DECIMAL_OVERFLOW = 0x200;
export const DECIMAL_NEGATIVE = 0x400;
export const DECIMAL_ZERO = 0x800;

/** The 6502 takes N and Z from sums that it has not yet corrected; the 65C02 from the result. */
export function addDecimal(a: number, value: number, carry: number, cmos: boolean): number {
  let low = (a & 15) + (value & 15) + carry;
  if (low > 9) low = ((low + 6) & 15) + 0x10;
  const sum = (a & 0xf0) + (value & 0xf0) + low;
  const result = sum >= 0xa0 ? ((sum + 0x60) & 0xff) | 0x100 : sum;
  const signs = cmos ? flags(result, result) : flags(sum, a + value + carry);
  return result | overflow(a, value, sum) | signs;
}

/** The two processors correct the digits in different orders, which shows only when they are not decimal. */
export function subtractDecimal(a: number, value: number, carry: number, cmos: boolean): number {
  const binary = a + (value ^ 0xff) + carry;
  const low = (a & 15) - (value & 15) + carry - 1;
  let result = (a & 0xf0) - (value & 0xf0) + (low >= 0 || cmos ? low : ((low - 6) & 15) - 0x10);
  if (result < 0) result -= 0x60;
  if (low < 0 && cmos) result -= 6;
  const signs = cmos ? flags(result, result) : flags(binary, binary);
  return (result & 0xff) | (binary & 0x100) | overflow(a, value ^ 0xff, binary) | signs;
}

function overflow(a: number, value: number, sum: number): number {
  return (a ^ sum) & (value ^ sum) & 0x80 ? DECIMAL_OVERFLOW : 0;
}

function flags(forNegative: number, forZero: number): number {
  return (forNegative & 0x80 ? DECIMAL_NEGATIVE : 0) | (forZero & 0xff ? 0 : DECIMAL_ZERO);
}
