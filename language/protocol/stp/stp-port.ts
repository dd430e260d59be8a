import type { Timers } from '../../network/settings.js';
import type { Bpdu } from '../bpdu.js';
import type { BridgeConfig, TreePort } from '../bridge.js';

/** 802.1D-1998 8.5.5. A port is designated when it has `heard` nothing better than its own vector. */
export interface StpPort extends TreePort {
  enabled: boolean;
  edge: boolean;
  /** Those that came with `heard`. */
  timers: Timers;
  topologyChangeAcknowledge: boolean;
  lastConfig: Bpdu | undefined;
  lastTcn: Bpdu | undefined;
}

export function createStpPort(config: BridgeConfig, index: number): StpPort {
  return {
    index,
    slot: 0,
    id: config.trees[0].portIds[index],
    cost: config.trees[0].portCosts[index],
    role: 'disabled',
    state: 'disabled',
    held: undefined,
    rule: undefined,
    heard: undefined,
    messageAge: 0,
    waiting: 0,
    reportedRole: 'disabled',
    reportedState: 'disabled',
    reportedHeld: undefined,
    enabled: false,
    edge: false,
    timers: config.timers,
    topologyChangeAcknowledge: false,
    lastConfig: undefined,
    lastTcn: undefined,
  };
}

// The layout of a classic bridge's timers: its own, then each port's.
export const HELLO_TIMER = 0;
export const TCN_TIMER = 1;
export const TOPOLOGY_CHANGE_TIMER = 2;
export const UPLINK_HOLD_TIMER = 3;
export const BRIDGE_TIMERS = 4;

export const MESSAGE_AGE_TIMER = 0;
export const FORWARD_DELAY_TIMER = 1;
/** Runs only while a BPDU waits for the hold time to end: it is the standard's `config_pending`. */
export const HOLD_TIMER = 2;
export const INCONSISTENCY_TIMER = 3;
export const PORT_TIMERS = 4;

export const HOLD_MARK = 0;
export const DAMPING_MARK = 1;
export const PORT_MARKS = 2;

export const portTimer = (port: StpPort, timer: number): number => BRIDGE_TIMERS + port.index * PORT_TIMERS + timer;
export const portMark = (port: StpPort, mark: number): number => port.index * PORT_MARKS + mark;
