/**
 * A number from 0 up to 1 that depends only on its arguments. Unlike a stream, it does not change with how many were
 * drawn before, so a shortcut that leaves work out still sees the same losses.
 */
export function draw(seed: number, ...keys: number[]): number {
  let hash = 0x9e3779b9;
  for (const key of [seed, ...keys]) {
    hash = mix(hash ^ key);
    hash = mix(hash + Math.floor(key / 2 ** 32));
  }
  return (hash >>> 0) / 2 ** 32;
}

// MurmurHash3's finaliser.
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/** The first key of each kind of draw. */
export const HELLO_PHASE = 1;
export const CLOCK_PHASE = 2;
export const BPDU_LOSS = 3;
export const DATA_LOSS = 4;
export const TICK_PHASE = 5;
export const WATCH_PHASE = 6;
export const UDLD_LOSS = 7;
export const FLOW_HASH = 8;
