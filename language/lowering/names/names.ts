import type { Place } from '../../network/diagnostic.js';
import { nameKey, quoteName } from '../../network/names.js';

export interface Declared {
  kind: 'switch' | 'host' | 'link';
  index: number;
  /** For one cable of an EtherChannel; `index` is then the channel's link. */
  member?: number;
  name: string;
  place: Place;
}

/** The one set of names that switches, hosts, links and segments share. */
export class Names {
  private readonly byKey = new Map<string, Declared>();
  // Nearly every use is spelt as its declaration is, which saves computing its key.
  private readonly bySpelling = new Map<string, Declared>();

  /** If the name is taken, adds nothing and returns the earlier declaration. */
  add(declared: Declared): Declared | undefined {
    const key = nameKey(declared.name);
    const earlier = this.byKey.get(key);
    if (earlier) return earlier;
    this.byKey.set(key, declared);
    this.bySpelling.set(declared.name, declared);
    return undefined;
  }

  get(name: string): Declared | undefined {
    return this.bySpelling.get(name) ?? this.byKey.get(nameKey(name));
  }

  *of(kinds: readonly Declared['kind'][]): Iterable<string> {
    for (const { kind, name } of this.byKey.values()) if (kinds.includes(kind)) yield name;
  }

  /** `A -- B` for `A-B`. */
  withDashes(name: string): string | undefined {
    for (const { index } of name.slice(0, 100).matchAll(/-/g)) {
      const [a, b] = [this.get(name.slice(0, index)), this.get(name.slice(index + 1))];
      if (a && b) return `${quoteName(a.name)} -- ${quoteName(b.name)}`;
    }
    return undefined;
  }

  /** `A:Gi0/1` for `A.Gi0/1`, `A/Gi0/1` or `A-Gi0/1`. */
  withColon(name: string): string | undefined {
    for (const { index } of name.slice(0, 100).matchAll(/[./-](?=.)/g)) {
      const owner = this.get(name.slice(0, index));
      const port = name.slice(index + 1);
      if (owner?.kind === 'switch' && /^[a-z]+\d/i.test(port) && !this.get(port))
        return `${quoteName(owner.name)}:${quoteName(port)}`;
    }
    return undefined;
  }
}
