// Ports that a guard or UDLD takes down, and the timer that brings them back.
import { membersAt, type MemberAt } from '../../network/channels.js';
import type { ErrorCause } from '../../network/model.js';
import { portKey, type Attachment } from '../../network/ports.js';
import type { Time } from '../../network/time.js';
import type { Frame } from '../../protocol/bpdu.js';
import type { Shut } from '../../protocol/holds.js';
import type { Stimulus } from '../../protocol/wiring.js';
import type { Endpoint } from './cabling.js';
import { Timeouts } from './timeouts.js';
import type { World } from './world.js';

const CAUSES: Partial<Record<Shut, ErrorCause>> = {
  'bpdu-guard': 'bpduguard',
  udld: 'udld',
  'channel-guard': 'channel-guard',
};

/** A port, or one member of a channel. */
export interface Site {
  at: Endpoint;
  member?: MemberAt;
}

function keyOf({ at, member }: Site): string {
  return `${at.id} ${member?.member}`;
}

export class ErrorDisabling {
  /** Recovery keeps trying until this time, and then once more, so that a run can end. */
  horizon: Time = 0;
  private readonly lastTry = new Map<string, Time>();
  private readonly recoveries: Timeouts<string>;
  private requests: { at: Endpoint; frame: Frame; reason: Shut }[] = [];

  constructor(private readonly world: World) {
    this.recoveries = new Timeouts(world);
  }

  request(at: Endpoint, frame: Frame, reason: Shut): void {
    this.requests.push({ at, frame, reason });
  }

  /** Done between instants, because it takes the neighbour's carrier too. Of two that guard one cable, one goes down. */
  carryOut(): void {
    if (!this.requests.length) return;
    const { physical } = this.world;
    const requests = this.requests.sort((a, b) => a.at.order - b.at.order);
    this.requests = [];
    for (const { at, frame, reason } of requests) {
      const legs = at.twin && physical.follows(at.twin) ? [at, at.twin] : [at];
      if (physical.hasCarrier(at))
        this.disable(
          legs.map((leg) => ({ at: leg })),
          reason,
          { kind: 'frame', port: at.port, frame },
        );
    }
  }

  /** The sites are on one link. */
  disable(sites: Site[], reason: Shut, cause: Stimulus): void {
    const { world } = this;
    const { link } = sites[0].at;
    if (world.sleeping && !world.sleeping.covers(link)) return world.sleeping.giveUp();
    world.carriers.change([link], () => sites.forEach((site) => this.mark(site, reason)), cause);
    if (world.recording) for (const site of sites) this.startRecovery(site);
  }

  private mark({ at, member }: Site, reason: Shut | undefined): void {
    const { physical } = this.world;
    if (member)
      physical.changeMembers({ link: at.link, member: member.member }, ({ errorDisabled }) => ({
        errorDisabled: errorDisabled.with(member.side, reason),
      }));
    else if (reason) physical.errorDisabled.set(portKey(at.switch, at.port), reason);
    else physical.errorDisabled.delete(portKey(at.switch, at.port));
  }

  private reasonAt({ at, member }: Site): Shut | undefined {
    const { errorDisabled, members } = this.world.physical;
    return member
      ? members.get(at.link)![member.member].errorDisabled[member.side]
      : errorDisabled.get(portKey(at.switch, at.port));
  }

  /** Those that are error-disabled now. */
  private sitesAt({ link, end, member }: Attachment): Site[] {
    const { cabling, physical } = this.world;
    const sites = cabling.attached[link].flatMap((at): Site[] => {
      if ((end ?? at.end) !== at.end) return [];
      const members = membersAt(physical.links[link], at.end).filter((own) => (member ?? own.member) === own.member);
      return member !== undefined && !members.length ? [] : [{ at }, ...members.map((own) => ({ at, member: own }))];
    });
    return sites.filter((site) => this.reasonAt(site));
  }

  /** By hand, or with the switch's power. */
  clear(attachment: Attachment): void {
    for (const site of this.sitesAt(attachment)) {
      this.mark(site, undefined);
      this.recoveries.stop(keyOf(site));
    }
  }

  /** Starts the timer of each port on the link that should have one running. */
  reviewRecoveries(link: number): void {
    for (const site of this.sitesAt({ link })) if (!this.recoveries.isRunning(keyOf(site))) this.startRecovery(site);
  }

  cancelRecoveries(): void {
    this.recoveries.stopAll();
    this.horizon = -Infinity;
  }

  private startRecovery(site: Site): void {
    const { world } = this;
    const { at } = site;
    const timerOf = (): Time | undefined => {
      const { recovery, recoveryCauses } = world.physical.switches[at.switch];
      return recoveryCauses.includes(CAUSES[this.reasonAt(site)!]!) ? recovery : undefined;
    };
    const duration = timerOf();
    if (duration === undefined || (this.lastTry.get(keyOf(site)) ?? -Infinity) > this.horizon) return;
    this.recoveries.start(keyOf(site), duration, () => {
      if (timerOf() === undefined) return;
      this.lastTry.set(keyOf(site), world.now);
      const cause: Stimulus = { kind: 'switch-timer', timer: 'recovery', at, duration };
      world.carriers.change([at.link], () => this.mark(site, undefined), cause);
    });
  }
}
