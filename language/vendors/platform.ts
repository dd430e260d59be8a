// What each platform's folder provides.
import type { Capture } from '../device/capture.js';
import type { Config } from '../device/config.js';
import type { PlatformDefaults } from '../device/defaults.js';
import type { InputLine, Notes } from '../device/notes.js';
import type { ShowOutput } from '../device/output.js';

export interface ConfigReader {
  /** Gives the last line that changed something which spanning tree depends on. */
  read(capture: Pick<Capture, 'lines' | 'typed' | 'command'>): InputLine | undefined;
  /** Resolves the platform's defaults, once all is read. */
  finish(): void;
}

export interface Platform {
  name: string;
  defaults: PlatformDefaults;
  /** Lines that no other platform has, and lines that few have. Both patterns have the flags `gm`. */
  signs: RegExp;
  weakSigns?: RegExp;
  /** The one spelling of a port that can be switched. */
  portName(text: string): string | undefined;
  /** Its ports can be called anything, so only a known name is taken for one. */
  freeNames?: boolean;
  /** Whether these lines are a configuration or a part of one, rather than output or prose. */
  isConfig(lines: InputLine[]): boolean;
  reader(config: Config, notes: Notes): ConfigReader;
  /** Adds whatever these lines print, whatever the command is said to be. */
  readOutput(lines: InputLine[], output: ShowOutput, command: string): void;
}
