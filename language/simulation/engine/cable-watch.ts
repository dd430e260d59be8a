// UDLD and LACP, which notice a cable that has carrier but passes nothing. While a cable works they only repeat
// themselves, so their messages are simulated from when it stops working until they have nothing more to say.
import type { MemberAt } from '../../network/channels.js';
import type { PortRef, Udld } from '../../network/model.js';
import { SECOND, type Time } from '../../network/time.js';
import { MESSAGE_INTERVAL, UdldPort, type UdldHost, type UdldTimer } from '../../protocol/cisco/udld.js';
import type { Wire } from '../record/state.js';
import type { Site } from './error-disabling.js';
import { draw, UDLD_LOSS, WATCH_PHASE } from './random.js';
import { Timeouts } from './timeouts.js';
import type { World } from './world.js';

/** The slow rate, which is the default. A partner is given up after three. */
const LACP_INTERVAL: Time = 30 * SECOND;

interface CableRef {
  link: number;
  member: number | undefined;
}

/** The share of each side's frames that is lost; missing without carrier. */
type Losses = number[] | undefined;

interface UdldSession {
  ports: UdldPort[];
  timers: Timeouts<string>;
  /** Nothing passes and nobody waits, so its messages are left out. */
  idle: boolean;
}

export class CableWatch {
  private readonly sessions = new Map<string, UdldSession>();
  private readonly lacp: Timeouts<string>;

  constructor(private readonly world: World) {
    this.lacp = new Timeouts(world);
  }

  /** After any change to a link, or to the settings at its ends. */
  review(link: number, before: Wire[]): void {
    const { kind, channel } = this.world.physical.links[link];
    if (kind !== 'link') return;
    for (const member of channel?.keys() ?? [undefined]) {
      const cable = { link, member };
      this.reviewUdld(cable, lossesIn(before, member));
      if (member !== undefined) this.reviewLacp(link, member);
    }
  }

  private lossesOf({ link, member }: CableRef): Losses {
    return lossesIn(this.world.physical.wires[link], member);
  }

  /** How long ago the last periodic message left. As with hellos, the first event falls halfway between two. */
  private ageOfLast(interval: Time, { link, member = 0 }: CableRef): Time {
    const { scenario, now, cabling } = this.world;
    const seed = scenario?.seed;
    const phase = seed === undefined ? 0.5 : draw(seed, WATCH_PHASE, cabling.attached[link][0].order, member);
    return (now - (scenario?.events[0]?.at ?? 0) + Math.floor(phase * interval)) % interval;
  }

  private reviewLacp(link: number, member: number): void {
    const { physical, carriers } = this.world;
    const key = `${link} ${member}`;
    const { ends } = physical.links[link].channel![member];
    if (!ends.some(({ mode }) => mode && mode !== 'on') || ends.some(({ suspended }) => suspended)) return;
    const { timedOut } = physical.members.get(link)![member];
    const silent = this.lossesOf({ link, member })?.includes(1) ?? false;
    if (silent === timedOut) return this.lacp.stop(key);
    if (this.lacp.isRunning(key)) return;
    // The first LACPDU that gets through brings it back.
    const duration = silent ? 3 * LACP_INTERVAL - this.ageOfLast(LACP_INTERVAL, { link, member }) : 0;
    const [at] = this.world.cabling.attached[link];
    this.lacp.start(key, duration, () =>
      carriers.change([link], () => physical.changeMembers({ link, member }, () => ({ timedOut: silent })), {
        kind: 'switch-timer',
        timer: 'lacp',
        at,
        duration,
      }),
    );
  }

  /** Each side's port, if both run UDLD. */
  private udldSites({ link, member }: CableRef): (Site & { mode: Udld })[] | undefined {
    const { physical, cabling } = this.world;
    const { ends, channel } = physical.links[link];
    const sites = [0, 1].flatMap((side) => {
      const own = member === undefined ? undefined : channel![member].ends[side];
      const end = ends[own?.end ?? side];
      if (end.kind === 'host') return [];
      const mode = own?.udld ?? physical.switches[end.switch].ports[end.port].udld;
      const at: MemberAt | undefined = own?.mode && { member: member!, side };
      return mode === 'off' ? [] : { at: cabling.endpoints[(end as PortRef).switch][end.port]!, member: at, mode };
    });
    return sites.length === 2 ? sites : undefined;
  }

  private reviewUdld(cable: CableRef, before: Losses): void {
    const key = `${cable.link} ${cable.member}`;
    const losses = this.lossesOf(cable);
    const known = this.sessions.get(key);
    if (!known && !losses?.some(Boolean)) return;
    if (!losses || !this.udldSites(cable)) return this.close(key);
    if (known && !(known.idle && losses.some((share) => share < 1))) return;
    const session = known ?? this.open(key, cable);
    session.idle = false;
    const wasWorking = !known && before !== undefined && !before.some(Boolean);
    for (const port of session.ports) {
      if (wasWorking) port.resume(this.ageOfLast(MESSAGE_INTERVAL, cable));
      else port.start();
    }
  }

  private close(key: string): void {
    this.sessions.get(key)?.timers.stopAll();
    this.sessions.delete(key);
  }

  private open(key: string, cable: CableRef): UdldSession {
    const { world } = this;
    const session: UdldSession = { ports: [], timers: new Timeouts(world), idle: false };
    const since = world.now;
    const siteOf = (side: number): Site & { mode: Udld } => this.udldSites(cable)![side];
    const expire = (side: number, timer: UdldTimer): void => {
      if (timer !== 'message' || !this.rest(key, session, cable)) session.ports[side].expire(timer);
    };
    const hostOf = (side: number): UdldHost => ({
      get aggressive() {
        return siteOf(side).mode === 'aggressive';
      },
      send: (echo) => {
        if (
          draw(world.seed, UDLD_LOSS, siteOf(side).at.order, cable.member ?? 0, world.now) < this.lossesOf(cable)![side]
        )
          return;
        const { delay } = world.physical.links[cable.link];
        session.timers.start(`${side} ${world.now} ${echo}`, delay, () => session.ports[1 - side].receive(echo));
      },
      setTimer: (timer, duration) => {
        if (duration === undefined) session.timers.stop(`${side} ${timer}`);
        else session.timers.start(`${side} ${timer}`, duration, () => expire(side, timer));
      },
      errorDisable: () => {
        const site = siteOf(side);
        world.errorDisabling.disable([site], 'udld', {
          kind: 'switch-timer',
          timer: 'udld',
          at: site.at,
          duration: world.now - since,
        });
      },
    });
    session.ports = [0, 1].map((side) => new UdldPort(hostOf(side)));
    this.sessions.set(key, session);
    return session;
  }

  /** Stops a session whose further messages could change nothing, and returns whether it did. */
  private rest(key: string, session: UdldSession, cable: CableRef): boolean {
    const losses = this.lossesOf(cable)!;
    const allAre = (state: UdldPort['state']): boolean => session.ports.every((port) => port.state === state);
    if (!losses.some(Boolean) && allAre('bidirectional')) this.close(key);
    else if (losses.every((share) => share >= 1) && allAre('undetermined')) {
      session.timers.stopAll();
      session.idle = true;
    } else return false;
    return true;
  }
}

function lossesIn(wires: Wire[], member: number | undefined): Losses {
  if (member === undefined)
    return wires.every(({ carrier }) => carrier) ? wires.map(({ sendLoss }) => sendLoss) : undefined;
  const sides = wires
    .flatMap(({ members }) => members!.filter((own) => own.member === member))
    .sort((a, b) => a.side - b.side);
  return sides.every(({ status }) => status === 'bundled' || status === 'lacp')
    ? sides.map(({ sendLoss }) => sendLoss)
    : undefined;
}
