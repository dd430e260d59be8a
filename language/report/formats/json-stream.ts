// Thousands of VLANs on a thousand switches are gigabytes of JSON, so long lists are generators until they are printed.

function isGenerator(value: unknown): value is Generator<unknown> {
  return Object.prototype.toString.call(value) === '[object Generator]';
}

/** The text of `JSON.stringify(value)` in pieces. A generator, or a field that is one, becomes an array. */
export function* jsonPieces(value: unknown): Generator<string> {
  let separator = '';
  if (isGenerator(value)) {
    yield '[';
    for (const item of value) {
      yield separator;
      yield* jsonPieces(item);
      separator = ',';
    }
    yield ']';
  } else if (value && typeof value === 'object' && Object.values(value).some(isGenerator)) {
    yield '{';
    for (const [name, field] of Object.entries(value)) {
      if (field === undefined) continue;
      yield `${separator}${JSON.stringify(name)}:`;
      yield* jsonPieces(field);
      separator = ',';
    }
    yield '}';
  } else yield JSON.stringify(value);
}

export function* mapLazily<T, U>(items: Iterable<T>, convert: (item: T) => U): Generator<U> {
  for (const item of items) yield convert(item);
}
