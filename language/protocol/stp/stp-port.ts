import type { Bpdu } from '../bpdu.js';
import { TreePort } from '../tree.js';

/** 802.1D-1998 8.5.5. A port is designated when it has `heard` nothing better than its own vector. */
export class StpPort extends TreePort {
  enabled = false;
  /** PortFast is in effect. */
  edge = false;
  topologyChangeAcknowledge = false;
  /** Sent again as the same objects while their contents stay the same; see `Bpdu`. */
  lastConfig: Bpdu | undefined = undefined;
  lastTcn: Bpdu | undefined = undefined;

  copy(): StpPort {
    return Object.assign(new StpPort(this.index, this.slot, this.id, this.cost), this);
  }
}

// The order in a classic bridge's TimerBank: its own timers (8.5.4), then each port's (8.5.6).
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

/** When the hold time ends, and the port may send again. */
export const HOLD_MARK = 0;
/** Until when UplinkFast makes no fast transition to this port. */
export const DAMPING_MARK = 1;
export const PORT_MARKS = 2;

export const portTimer = (port: StpPort, timer: number): number => BRIDGE_TIMERS + port.index * PORT_TIMERS + timer;
export const portMark = (port: StpPort, mark: number): number => port.index * PORT_MARKS + mark;
