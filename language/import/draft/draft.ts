// A .topo file before it is text.
import type { Source } from '../../device/notes.js';

/** A setting or an expectation, and the line of input that it came from. */
export interface Phrase {
  text: string;
  at?: Source;
  comment?: string;
}

export interface Statement {
  /** All that stands before the block. */
  head: string;
  settings: Phrase[];
  at?: Source;
  comment?: string;
}

export interface SwitchDraft extends Statement {
  /** By port, as its name is written. */
  ports: Map<string, Phrase[]>;
  /** No input gave its MAC address. */
  inventedMac: boolean;
}

export interface Draft {
  remarks: string[];
  network: Statement;
  regions: Statement[];
  switches: SwitchDraft[];
  hosts: Statement[];
  links: Statement[];
  expectations: Phrase[];
}

/** The phrases that are there: a condition may stand in for one that is not. */
export function phrases(at: Source | undefined, ...texts: (string | false | undefined)[]): Phrase[] {
  return texts.flatMap((text) => (text ? [{ text, at }] : []));
}
