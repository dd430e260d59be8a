// A compact JSON form for long lists of like records. Each field becomes a column, so its name is written once, and a
// column with few distinct values lists them once. A large timeline shrinks severalfold, and parses faster.
import { ensure } from '../../base/collections.js';

export type Column =
  | unknown[]
  /** Arrays: their lengths, and their items end to end. */
  | { lengths: Column; items: Column }
  /** Objects. */
  | { count: number; fields: Record<string, Column> }
  /** Indexes into `of`, where -1 is undefined and a pair is an index and how often it repeats. */
  | { picks: (number | [number, number])[]; of: Column };

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** `null` is kept, and so is a field's absence. Equal objects may come back as one. */
export function pack(values: unknown[]): Column {
  const distinct = new Map<unknown, number>();
  const indexes = values.map((value) => (value === undefined ? -1 : ensure(distinct, value, () => distinct.size)));
  const listed = [...distinct.keys()];
  if (indexes.includes(-1) || 2 * listed.length < values.length) return { picks: runsOf(indexes), of: pack(listed) };
  if (!values.length || !values.every(isObject)) return values;
  if (values.every(Array.isArray))
    return { lengths: pack(values.map(({ length }) => length)), items: pack(values.flat()) };
  if (values.some(Array.isArray)) return values;
  const names = new Set<string>();
  for (const record of values) for (const name in record) names.add(name);
  const fields = [...names].map((name) => [name, pack(values.map((record) => record[name]))]);
  return { count: values.length, fields: Object.fromEntries(fields) };
}

function runsOf(indexes: number[]): (number | [number, number])[] {
  const runs: (number | [number, number])[] = [];
  for (let start = 0, end = 1; start < indexes.length; start = end++) {
    while (indexes[end] === indexes[start]) end++;
    if (end - start > 3) runs.push([indexes[start], end - start]);
    else runs.push(...indexes.slice(start, end));
  }
  return runs;
}

export function unpack(column: Column): unknown[] {
  if (Array.isArray(column)) return column;
  if ('picks' in column) {
    const listed = unpack(column.of);
    return column.picks.flatMap((pick) =>
      Array.isArray(pick) ? Array(pick[1]).fill(listed[pick[0]]) : [listed[pick]],
    );
  }
  if ('lengths' in column) {
    const items = unpack(column.items);
    let next = 0;
    return (unpack(column.lengths) as number[]).map((length) => items.slice(next, (next += length)));
  }
  const records = Array.from({ length: column.count }, (): Record<string, unknown> => ({}));
  for (const [name, field] of Object.entries(column.fields))
    unpack(field).forEach((value, i) => value !== undefined && (records[i][name] = value));
  return records;
}
