import type { VlanSet } from './vlans.js';

/** A stretch of source text. Lines and columns count from 1, columns in UTF-16 units; the end is exclusive. */
export interface Place {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface Diagnostic {
  severity: Severity;
  /** Stable, in kebab case, with a section in the manual. */
  code: string;
  message: string;
  place: Place;
  fixes?: Fix[];
}

export interface Fix {
  title: string;
  edits: (SettingEdit | TextEdit)[];
}

export interface TextEdit {
  place: Place;
  text: string;
}

/** A change of one setting, said without knowing how the file is laid out. */
export interface SettingEdit {
  on:
    | { kind: 'network' }
    | { kind: 'switch'; switch: number }
    | { kind: 'port'; switch: number; port: number }
    | { kind: 'link'; link: number };
  /** The setting's first word, such as `priority`. What is written with that word and prefix is replaced. */
  setting: string;
  /** The rest of it: `4096`, `primary`, `off`, or empty for a bare word. Null removes the setting. */
  value: string | null;
  vlans?: VlanSet;
  instance?: number;
}
