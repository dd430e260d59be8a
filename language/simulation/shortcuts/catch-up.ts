import type { Time } from '../../network/time.js';
import type { Bridge } from '../../protocol/bridge.js';
import type { SwitchNode } from '../../protocol/switch-node.js';
import type { Wiring } from '../../protocol/wiring.js';
import type { Arrival } from '../engine/event-queue.js';

/** Leads nowhere: what the switch sends while it catches up, its neighbours have had as its settled hellos. */
class Disconnected implements Wiring {
  now: Time = 0;
  readonly recording = false;
  transmit(): void {}
  alarm(): void {}
  errorDisable(): void {}
  disturb(): void {}
  flush(): void {}
  topologyChange(): void {}
  topologyNotice(): void {}

  report(_node: SwitchNode, bridge: Bridge): void {
    bridge.touched = [];
    bridge.rootTouched = false;
  }
}

/** Takes a copy of a settled switch through the frames that it slept through, and its own timers, up to `end`. */
export function catchUp(node: SwitchNode, missed: readonly Arrival[], end: Time): void {
  const wiring = (node.wiring = new Disconnected());
  for (const bridge of node.bridges) bridge.setAlarm(bridge.bank.earliest());
  for (let next = 0; ;) {
    let now = next < missed.length ? missed[next].at : Infinity;
    for (const { bank } of node.bridges) now = Math.min(now, bank.alarmAt);
    if (now > end) return;
    wiring.now = now;
    for (; next < missed.length && missed[next].at === now; next++)
      node.receive(missed[next].to.port, missed[next].frame);
    for (const bridge of node.bridges) if (bridge.bank.alarmAt === now) node.ring(bridge);
  }
}
