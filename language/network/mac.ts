/** `0016.4748.dc80` */
export function formatMac(mac: number): string {
  const hex = mac.toString(16).padStart(12, '0');
  return `${hex.slice(0, 4)}.${hex.slice(4, 8)}.${hex.slice(8)}`;
}

/** Reads the dotted, colon and dash forms. */
export function parseMac(text: string): number | undefined {
  const fits = /^([\da-f]{4}(\.[\da-f]{4}){2}|[\da-f]{2}([:-])[\da-f]{2}(\3[\da-f]{2}){4})$/i.test(text);
  return fits ? parseInt(text.replace(/[.:-]/g, ''), 16) : undefined;
}
