/** Without its unit. Management ports and the links of a virtual chassis are no ports to spanning tree. */
export function portName(text: string): string | undefined {
  return /^((?:fe|m?ge|xe|et)-\d{1,3}\/\d{1,3}\/\d{1,3}(?::\d)?|ae\d{1,4})(?:\.\d{1,5})?$/i
    .exec(text)?.[1]
    .toLowerCase();
}
