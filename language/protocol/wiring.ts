import type { PortRef } from '../network/model.js';
import type { Time } from '../network/time.js';
import type { Frame } from './bpdu.js';
import type { Bridge, TimerExpiry } from './bridge.js';
import type { SwitchNode } from './switch-node.js';
import { type TimerName } from './terms.js';

/** What a switch has reacted to. */
export type Stimulus =
  | { kind: 'power'; on: boolean }
  | { kind: 'carrier'; port: number; up: boolean }
  | { kind: 'settings' }
  | { kind: 'frame'; port: number; frame: Frame }
  /** Its vPC or MLAG peer did something, or was lost or found. */
  | { kind: 'peer' }
  /** A cable has joined or left one of its EtherChannels. */
  | { kind: 'members' }
  /** A timer that is the switch's and no bridge's, such as error-disable recovery. */
  | { kind: 'switch-timer'; timer: TimerName; at?: PortRef; duration: Time }
  /** A bridge's timer, with its own index of the port. Described only while `recording`. */
  | { kind: 'timer'; expiry: TimerExpiry | undefined };

/** All that a switch can do to the world outside it. It can learn nothing from it but the time. */
export interface Wiring {
  readonly now: Time;
  readonly recording: boolean;
  transmit(sw: number, port: number, frame: Frame): void;
  alarm(bridge: Bridge, at: Time): void;
  /** Takes the bridge's `touched` ports and `rootTouched`, and clears them. */
  report(node: SwitchNode, bridge: Bridge, stimulus: Stimulus): void;
  errorDisable(sw: number, port: number, frame: Frame, cause: 'bpdu-guard' | 'channel-guard'): void;
  disturb(): void;
  flush(sw: number, tree: number, port: number): void;
  topologyChange(sw: number, tree: number, on: boolean, ageing?: Time): void;
  /** `frame` is the one that told it, unless it detected the change itself. */
  topologyNotice(sw: number, tree: number, port: number, frame: Frame | undefined): void;
}
