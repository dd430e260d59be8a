// What a rapid port makes of hearing no BPDUs: that a host is there (automatic edge, 13.33), or that the link or its
// neighbour is broken (Cisco's Bridge Assurance). No port has both.
import { SECOND, type Time } from '../../network/time.js';
import type { RapidBridge } from './rapid-bridge.js';
import { SILENCE_TIMER, type RapidPort } from './rapid-port.js';

/** Migrate Time, which is also EdgeDelay (13.28.7) on a point-to-point link. */
export const MIGRATE_TIME: Time = 3 * SECOND;

export function isAssured({ config }: RapidBridge, port: RapidPort): boolean {
  const { bridgeAssurance, pointToPoint } = config.ports[port.index];
  return bridgeAssurance && pointToPoint;
}

/** At link-up, and with each BPDU. */
export function restartSilence(bridge: RapidBridge, port: RapidPort): void {
  const timer = bridge.portTimer(port, SILENCE_TIMER);
  if (isAssured(bridge, port)) bridge.startTimer(timer, 3 * bridge.timers.hello);
  else if (bridge.config.ports[port.index].autoEdge) bridge.startTimer(timer, MIGRATE_TIME);
}

/** The CIST's port has begun to propose. */
export function startEdgeDelay(bridge: RapidBridge, port: RapidPort): void {
  const { autoEdge, pointToPoint } = bridge.config.ports[port.index];
  if (autoEdge)
    bridge.startTimer(bridge.portTimer(port, SILENCE_TIMER), pointToPoint ? MIGRATE_TIME : bridge.timers.maxAge);
}

/** NOT_EDGE to EDGE, in the Bridge Detection machine. Returns whether the port moved. */
export function detectEdge(bridge: RapidBridge, port: RapidPort): boolean {
  if (!bridge.config.ports[port.index].autoEdge || port.operEdge || !port.sendRstp) return false;
  if (!bridge.trees[0].ports[port.index].proposing || bridge.bank.running(bridge.portTimer(port, SILENCE_TIMER)))
    return false;
  port.operEdge = true;
  for (const tree of bridge.trees) {
    tree.rerun = true;
    bridge.touch(tree.ports[port.index], 'auto-edge');
  }
  return true;
}

export function assure(bridge: RapidBridge, port: RapidPort, inconsistent: boolean): void {
  for (const { ports } of bridge.trees) bridge.setHeld(ports[port.index], 'bridge-assurance', inconsistent);
}
