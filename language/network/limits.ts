// The largest inputs that are accepted; docs/limits.md lists them for users.
import { MILLISECOND, SECOND, type Time } from './time.js';

/** Work that would pass a limit. The message is for users. */
export class LimitError extends Error {
  override name = 'LimitError';
}

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
/** Words and punctuation marks in one file, which is what the parser's memory follows. */
export const MAX_TOKENS = 1_500_000;
/** Characters in one name, number or title. */
export const MAX_WORD_LENGTH = 1_000;

/** The engine packs the rank of a switch's or a pair's MAC address into 15 bits. */
export const MAX_SWITCHES = 30_000;
export const MAX_PAIRS = 1_000;
export const MAX_HOSTS = 100_000;
export const MAX_LINKS = 150_000;
/** A port ID has 12 bits for the number. */
export const MAX_PORT_NUMBER = 4_095;
/** Over all switches, since `switch A, B { port 1, 2 { … } }` multiplies. */
export const MAX_PORTS = 500_000;
/** MAC addresses that all hosts together stand for. */
export const MAX_STATIONS = 1_000_000;
/** Besides instance 0 (802.1Q 13.14). */
export const MAX_INSTANCES = 64;
export const MAX_MEMBERS = 64;
/** Settings with a `vlan` or `instance` prefix in one block. */
export const MAX_PREFIXED_SETTINGS = 5_000;

export const MAX_SCENARIOS = 10_000;
/** In one scenario. */
export const MAX_EVENTS = 10_000;
/** In one scenario. */
export const MAX_PINGS = 1_000;
/** Switches and ports that the `set` events of one file work through. */
export const MAX_SET_WORK = 2_000_000;
/** The latest time that a scenario may name. */
export const MAX_RUN_TIME: Time = 86_400 * SECOND;
export const MIN_PING_INTERVAL: Time = MILLISECOND;

/** Of each severity; the rest are counted. */
export const MAX_DIAGNOSTICS = 200;

/** Each switch and each cabled port, counted once for every tree that it is in. */
export const MAX_TREE_PORTS = 1_500_000;
/** How many other ports of a switch, which only hold a place in its trees, count as one of those. */
export const IDLE_PORTS_AS_ONE = 50;
/** Each port between switches, counted once for every group of unlike VLANs that it carries. */
export const MAX_VLAN_PORTS = 4_000_000;
/** In one run: BPDUs delivered, and changes to ports and roots recorded. */
export const MAX_SIMULATED_EVENTS = 200_000_000;
export const MAX_CHANGES = 1_000_000;
export const MAX_TRACED_FRAMES = 200_000;
export const MAX_SWEEP_FAILURES = 1_000_000;
/** In one run: pings sent, and the times that data frames cross a link. */
export const MAX_ECHOES = 1_000_000;
export const MAX_HOPS = 20_000_000;
