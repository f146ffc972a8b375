const SIGNIFICANT_CHARACTERS = 32;

/** The form in which names are compared, and in which a module file holds them. */
export function nameKey(text: string): string {
  return (text.length > SIGNIFICANT_CHARACTERS ? text.slice(0, SIGNIFICANT_CHARACTERS) : text).toUpperCase();
}
