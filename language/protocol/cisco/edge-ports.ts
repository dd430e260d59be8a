// PortFast, BPDU guard and BPDU filter, which act on the whole port, whatever the tree.
import type { Port } from '../../network/model.js';

/** With the switch-wide filter, a port still sends this many BPDUs after link-up, so that a switch there shows itself. */
const BPDUS_AT_LINK_UP = 10;

export interface EdgeStatus {
  /** PortFast status: from link-up to the first BPDU. */
  edge: boolean;
  /** BPDUs sent since link-up, counted as far as the filter cares. */
  sent: number;
}

export function screensBpdus(port: Port): boolean {
  return port.bpduGuard !== 'off' || port.bpduFilter !== 'off';
}

export function screenReceived(port: Port, status: EdgeStatus): 'drop' | 'error-disable' | 'accept' {
  if (port.bpduFilter === 'on') return 'drop';
  return port.bpduGuard === 'on' || (port.bpduGuard === 'edge' && status.edge) ? 'error-disable' : 'accept';
}

/** `counted` is one of the few that the switch-wide filter lets out. */
export function screenSent(port: Port, status: EdgeStatus): 'drop' | 'counted' | 'send' {
  if (port.bpduFilter === 'on') return 'drop';
  if (port.bpduFilter === 'off' || !status.edge) return 'send';
  return status.sent < BPDUS_AT_LINK_UP ? 'counted' : 'drop';
}
