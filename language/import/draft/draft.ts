// A .topo file before it is text.
import type { FileLine } from '../../device/notes.js';

/** A setting or an expectation, and the line of input that it came from. */
export interface Clause {
  text: string;
  at?: FileLine;
  comment?: string;
}

export interface Statement {
  /** All that stands before the block. */
  head: string;
  settings: Clause[];
  at?: FileLine;
  comment?: string;
}

export interface SwitchStatement extends Statement {
  /** By port, as its name is written. */
  ports: Map<string, Clause[]>;
  /** No input gave its MAC address. */
  inventedMac: boolean;
}

export interface Draft {
  remarks: string[];
  network: Statement;
  regions: Statement[];
  switches: SwitchStatement[];
  hosts: Statement[];
  links: Statement[];
  /** Half a link for each trunk, where no input has any cabling. */
  loose: Statement[];
  expectations: Clause[];
}

/** A clause for each text, skipping `false` and `undefined`. */
export function clauses(at: FileLine | undefined, ...texts: (string | false | undefined)[]): Clause[] {
  return texts.flatMap((text) => (text ? [{ text, at }] : []));
}
