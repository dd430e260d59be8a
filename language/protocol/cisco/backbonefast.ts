// BackboneFast: on an inferior BPDU, a classic bridge asks by Root Link Query (RLQ) whether its root is still there,
// and so need not wait for max age.
import { makeBpdu, ROOT_REACHABLE, type Bpdu } from '../bpdu.js';
import { isSelfLooped } from '../stp/selection.js';
import type { StpBridge } from '../stp/stp-bridge.js';
import type { StpPort } from '../stp/stp-port.js';
import { transmitConfig } from '../stp/transmit.js';
import type { BackboneFastCounters } from '../terms.js';
import { plainVector, sameBridge, sameSender, type PriorityVector } from '../vector.js';

export function noCounts(): BackboneFastCounters {
  return {
    transitions: 0,
    inferiorBpdus: 0,
    requestsReceived: 0,
    responsesReceived: 0,
    requestsSent: 0,
    responsesSent: 0,
  };
}

export class BackboneFast {
  counters = noCounts();
  /** For each port that got an inferior BPDU, the alternate paths that have yet to answer. */
  private queries = new Map<number, Set<number>>();

  /**
   * The queries already passed on, each known by its vector object. While roles are out of date, a ring or a hub can
   * bring one back, and passing it on again would multiply it without end.
   */
  private readonly handled = {
    'rlq-request': new WeakSet<PriorityVector>(),
    'rlq-response': new WeakSet<PriorityVector>(),
  };

  constructor(private readonly bridge: StpBridge) {}

  copy(bridge: StpBridge): BackboneFast {
    const copy = new BackboneFast(bridge);
    for (const [port, paths] of this.queries) copy.queries.set(port, new Set(paths));
    return copy;
  }

  clearCounters(): void {
    this.counters = noCounts();
  }

  /** A root or blocked port got a worse BPDU than it has stored. Returns whether the stored one has expired. */
  inferiorBpdu(port: StpPort, vector: PriorityVector): boolean {
    const { bridge } = this;
    if (port.held || !sameSender(port.heard!, vector) || isSelfLooped(bridge, port)) return false;
    this.counters.inferiorBpdus++;
    bridge.host.disturb();
    const paths = bridge.tree.ports.filter(
      (other) => other !== port && other.heard && !other.held && !isSelfLooped(bridge, other),
    );
    if (!paths.length) {
      this.expire(port);
      return true;
    }
    this.queries.set(port.index, new Set(paths.map((path) => path.index)));
    for (const path of paths) {
      this.counters.requestsSent++;
      const { root, rootCost, id } = bridge.tree;
      const query = plainVector(root, rootCost, id, path.id, bridge.config.ports[path.index].ref);
      bridge.host.send(bridge, path.index, makeBpdu('rlq-request', 0, query, 0, bridge.timers));
    }
    return false;
  }

  /** The port has had an inferior BPDU, and a query about it is under way. */
  isQuerying(port: StpPort): boolean {
    return this.queries.has(port.index);
  }

  /** The neighbour's good BPDU is back, so there is nothing left to ask about. */
  informationRefreshed(port: StpPort): void {
    if (this.queries.size) this.queries.delete(port.index);
  }

  /** A port that has lost its information is no longer an alternate path, so no answer is awaited from it. */
  informationGone(port: StpPort): void {
    this.queries.delete(port.index);
    for (const paths of this.queries.values()) paths.delete(port.index);
  }

  receive(port: StpPort, bpdu: Bpdu): void {
    if (bpdu.kind === 'rlq-request') this.receivedRequest(port, bpdu);
    else this.receivedResponse(port, bpdu);
  }

  private isNew(kind: keyof BackboneFast['handled'], { vector }: Bpdu): boolean {
    return !this.handled[kind].has(vector) && !!this.handled[kind].add(vector);
  }

  /** The root answers yes, a bridge with another root answers no, and any other passes the request toward the root. */
  private receivedRequest(port: StpPort, request: Bpdu): void {
    const { bridge } = this;
    if (port.heard || !this.isNew('rlq-request', request)) return;
    this.counters.requestsReceived++;
    const sameRoot = request.vector.root === bridge.tree.root;
    if (sameRoot && !bridge.isRoot()) {
      this.counters.requestsSent++;
      return bridge.host.send(bridge, bridge.tree.rootPort, request);
    }
    this.counters.responsesSent++;
    bridge.host.send(
      bridge,
      port.index,
      makeBpdu('rlq-response', sameRoot ? ROOT_REACHABLE : 0, request.vector, 0, bridge.timers),
    );
  }

  /** A response travels down designated ports until it reaches the bridge that asked. */
  private receivedResponse(port: StpPort, response: Bpdu): void {
    const { bridge } = this;
    const mine = sameBridge(response.vector.bridge, bridge.tree.id);
    if (!port.heard || (!mine && port.index !== bridge.tree.rootPort)) return;
    this.counters.responsesReceived++;
    if (mine) return this.answered(port, response);
    if (!this.isNew('rlq-response', response)) return;
    for (const other of bridge.tree.ports) {
      if (!other.enabled || other.heard || other.edge) continue;
      this.counters.responsesSent++;
      bridge.host.send(bridge, other.index, response);
    }
  }

  /** A no expires the path that it came on. The last answer expires the port that got the inferior BPDU. */
  private answered(path: StpPort, response: Bpdu): void {
    // Responses flood, so the answer for one path can also arrive on another, about which it says nothing.
    if (response.vector.port !== path.id) return;
    let asked = false;
    for (const paths of this.queries.values()) asked = paths.delete(path.index) || asked;
    if (!asked) return;
    if (!(response.flags & ROOT_REACHABLE) && path.heard!.root === response.vector.root) this.expire(path);
    for (const [index, paths] of [...this.queries]) {
      const port = this.bridge.tree.ports[index];
      if (paths.size || !port.heard) continue;
      this.expire(port);
      transmitConfig(this.bridge, port);
    }
  }

  /** Ages out the port's information now. It counts as a transition if that unblocks a port. */
  private expire(port: StpPort): void {
    const { bridge } = this;
    const before = bridge.touched.length;
    bridge.messageAgeTimerExpiry(port);
    const changed = new Set(bridge.touched.slice(before));
    for (const other of changed) other.rule ??= 'backbonefast';
    if ([...changed].some((other) => other.reportedState === 'blocking' && other.state !== 'blocking'))
      this.counters.transitions++;
  }
}
