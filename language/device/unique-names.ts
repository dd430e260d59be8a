import { nameKey } from '../network/names.js';

/** Digits compare as numbers: SW2 comes before SW10. */
export const naturally = new Intl.Collator('en', { numeric: true }).compare;

/** Hands out names that differ even when letter case is ignored. */
export class UniqueNames {
  private readonly uses = new Map<string, number>();

  take(wanted: string): string {
    let name = wanted;
    let count = this.uses.get(nameKey(wanted)) ?? 1;
    while (this.uses.has(nameKey(name))) name = `${wanted}-${++count}`;
    this.uses.set(nameKey(name), 1).set(nameKey(wanted), count);
    return name;
  }
}
