// The physical state of a network: power, cables, shut ports and lost frames.
import type { End, Link, Network, Switch } from '../../network/model.js';
import { portKey, type Attachment } from '../../network/ports.js';
import type { Wire } from '../record/state.js';

const UP: Wire = { carrier: true, sendLoss: 0, receiveLoss: 0 };

export class PhysicalState {
  private constructor(
    readonly switches: Switch[],
    readonly links: Link[],
    readonly powered: boolean[],
    /** By link, then by end. A link's list is replaced, never changed. */
    readonly wires: Wire[][],
    /** By link: its delay if every end has carrier and nothing is lost, which spares looking at `wires`; else 0. */
    readonly clearDelays: number[],
    readonly failedLinks: Set<number>,
    readonly failedHosts: Set<number>,
    /** By `portKey`. */
    readonly shutPorts: Set<number>,
    readonly errorDisabled: Set<number>,
  ) {}

  static create({ switches, links }: Network): PhysicalState {
    const failed = new Set<number>();
    links.forEach(({ down }, index) => down && failed.add(index));
    const wires = links.map(({ ends }) => ends.map(() => UP));
    const physical = new PhysicalState(
      [...switches],
      [...links],
      switches.map(({ down }) => !down),
      wires,
      links.map(({ delay }) => delay),
      failed,
      new Set(),
      new Set(),
      new Set(),
    );
    if (failed.size || physical.powered.includes(false))
      for (let link = 0; link < links.length; link++) physical.updateCarrier(link);
    return physical;
  }

  copy(): PhysicalState {
    const { switches, links, powered, wires, clearDelays, failedLinks, failedHosts, shutPorts, errorDisabled } = this;
    return new PhysicalState(
      switches.slice(),
      links.slice(),
      powered.slice(),
      wires.slice(),
      clearDelays.slice(),
      new Set(failedLinks),
      new Set(failedHosts),
      new Set(shutPorts),
      new Set(errorDisabled),
    );
  }

  /** It has power and has not been shut, whatever the far end does. */
  isLive(end: End): boolean {
    if (end.kind === 'host') return !this.failedHosts.has(end.host);
    const key = portKey(end.switch, end.port);
    return this.powered[end.switch] && !this.shutPorts.has(key) && !this.errorDisabled.has(key);
  }

  /** After any change to a link. A cable needs both its ends; a hub gives carrier to each end on its own. */
  updateCarrier(link: number): void {
    const { kind, ends, delay } = this.links[link];
    const whole = !this.failedLinks.has(link) && (kind === 'segment' || ends.every((end) => this.isLive(end)));
    const wires = this.wires[link].map(({ sendLoss, receiveLoss }, end) => ({
      carrier: whole && this.isLive(ends[end]),
      sendLoss,
      receiveLoss,
    }));
    this.wires[link] = wires;
    this.clearDelays[link] = wires.every((wire) => wire.carrier && !wire.sendLoss && !wire.receiveLoss) ? delay : 0;
  }

  /** Sets the share of frames lost at an attachment: in both directions, or only of those that a switch sends. */
  setLoss({ link, end }: Attachment, share: number, from?: number): void {
    const { kind, ends } = this.links[link];
    const sentBy = (at: End): boolean => from === undefined || (at.kind === 'port' && at.switch === from);
    this.wires[link] = this.wires[link].map((wire, index) => {
      if (kind === 'segment' && end !== undefined) {
        if (index !== end) return wire;
        const sends = sentBy(ends[index]);
        return {
          ...wire,
          sendLoss: sends ? share : wire.sendLoss,
          receiveLoss: from === undefined || !sends ? share : wire.receiveLoss,
        };
      }
      return sentBy(ends[index]) ? { ...wire, sendLoss: share, receiveLoss: share ? wire.receiveLoss : 0 } : wire;
    });
  }
}
