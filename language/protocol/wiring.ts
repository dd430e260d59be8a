import type { Time } from '../network/time.js';
import type { Frame } from './bpdu.js';
import type { Bridge, TimerExpiry } from './bridge.js';
import type { SwitchNode } from './switch-node.js';

/** What a switch has reacted to. */
export type Stimulus =
  | { kind: 'power'; on: boolean }
  | { kind: 'carrier'; port: number; up: boolean }
  | { kind: 'settings' }
  | { kind: 'frame'; port: number; frame: Frame }
  /** The error-disable recovery timer, which is the switch's and no bridge's. */
  | { kind: 'recovery'; port: number; duration: Time }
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
  errorDisable(sw: number, port: number, frame: Frame): void;
  disturb(): void;
  flush(sw: number, tree: number, port: number): void;
  topologyChange(sw: number, tree: number, on: boolean, ageing?: Time): void;
}
