/** The value at a key, made first if there is none. */
export function ensure<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => NoInfer<V>,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) ensure(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** The item, if there is just one, however often it is repeated. */
export function sole<T>(items: Iterable<T>): T | undefined {
  const distinct = [...new Set(items)];
  return distinct.length === 1 ? distinct[0] : undefined;
}

/** By binary search: where a test first holds that, once true, stays true. The length if it never does. */
export function firstIndex<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** `map`, for the engine's arrays. V8's own gives another kind of array once it is compiled, which undoes other compiled code. */
export function mapDense<T, U>(items: readonly T[], convert: (item: T, index: number) => U): U[] {
  const converted: U[] = [];
  for (let i = 0; i < items.length; i++) converted.push(convert(items[i], i));
  return converted;
}
