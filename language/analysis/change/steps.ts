// A change cut into steps: one switch's settings, one switch's power, or one cable.
import { ensure } from '../../base/collections.js';
import { targetLabel } from '../../network/labels.js';
import type { Link, Network } from '../../network/model.js';
import { portOf } from '../../network/ports.js';
import type { LinkTarget, ScenarioEvent, Target } from '../../network/scenario.js';
import { sameSwitch } from './same-settings.js';
import type { Union } from './union.js';

/** What differs between the two sides of a union in one respect. */
export interface Difference {
  kind: 'settings' | 'state';
  target: LinkTarget | { kind: 'switch'; switch: number };
}

export interface Step {
  /** Several only where a change is too large to go through one by one. */
  differences: Difference[];
  /** The steps that free its ports. */
  needs: number[];
}

export function isDown({ switches, links }: Network, target: Difference['target']): boolean {
  if (target.kind === 'switch') return switches[target.switch].down;
  return (links[target.link].channel?.[target.member ?? -1] ?? links[target.link]).down;
}

function cablesOf({ channel }: Link, link: number): LinkTarget[] {
  return channel?.map((_, member) => ({ kind: 'link', link, member })) ?? [{ kind: 'link', link }];
}

function settingsOf({ shared, delay, members, channel }: Link): string {
  return JSON.stringify([shared, delay, members, channel?.map(({ ends }) => ends.map(({ udld }) => udld))]);
}

/** In the order of the file, but each after those that it needs. */
export function stepsOf({ sides, lacks }: Union): Step[] {
  const [before, after] = sides;
  const switches = before.switches.map((_, index) => ({ kind: 'switch', switch: index }) as const);
  const toggled = [...switches, ...before.links.flatMap(cablesOf)].filter(
    (target) => isDown(before, target) !== isDown(after, target),
  );
  const [leaving, coming] = [after, before].map((side) =>
    toggled.filter((target) => isDown(side, target)).map((target): Difference => ({ kind: 'state', target })),
  );
  const settings = [
    ...switches.filter(({ switch: sw }) => !sameSwitch(before, before.switches[sw], after.switches[sw])),
    ...[...before.links.keys()]
      .filter((link) => settingsOf(before.links[link]) !== settingsOf(after.links[link]))
      .map((link) => ({ kind: 'link', link }) as const),
  ].map((target): Difference => ({ kind: 'settings', target }));

  // A switch that comes or goes takes its cables with it.
  const socketsOf = ({ target }: Difference): string[] => {
    if (target.kind === 'link') return socketsAt(before, target);
    if (!lacks.some((side) => side.switches.has(target.switch))) return [];
    const cabled = before.switches[target.switch].ports.flatMap(({ link }) => link ?? []);
    return cabled.flatMap((link) => cablesOf(before.links[link], link)).flatMap((cable) => socketsAt(before, cable));
  };
  const holders = new Map<string, Difference[]>();
  for (const difference of leaving)
    for (const socket of socketsOf(difference)) ensure(holders, socket, () => []).push(difference);
  const needs = new Map(
    coming.map((one) => [one, [...new Set(socketsOf(one).flatMap((socket) => holders.get(socket) ?? []))]]),
  );
  const ordered = [...new Set([...settings, ...coming.flatMap((one) => [...needs.get(one)!, one]), ...leaving])];
  const indexes = new Map(ordered.map((one, index) => [one, index]));
  return ordered.map((one) => ({
    differences: [one],
    needs: (needs.get(one) ?? []).map((other) => indexes.get(other)!),
  }));
}

/** The physical ports and hosts that a cable takes up. */
function socketsAt(network: Network, { link, member }: LinkTarget): string[] {
  const { ends, channel } = network.links[link];
  const plugs = channel?.[member!].ends ?? ends.map((_, end) => ({ end, port: undefined }));
  return plugs.map(({ end, port }) => {
    const at = ends[end];
    return (
      at.kind === 'host' ? `host ${network.hosts[at.host].name}` : `${at.switch}:${port ?? portOf(network, at).name}`
    ).toLowerCase();
  });
}

/** Joins neighbours in the list, so that there are at most `most`. */
export function inWaves(steps: Step[], most: number): Step[] {
  const size = Math.ceil(steps.length / most);
  if (size <= 1) return steps;
  return Array.from({ length: Math.ceil(steps.length / size) }, (_, wave) => {
    const own = steps.slice(wave * size, (wave + 1) * size);
    const needs = new Set(own.flatMap((step) => step.needs.map((other) => Math.floor(other / size))));
    return {
      differences: own.flatMap(({ differences }) => differences),
      needs: [...needs].filter((other) => other !== wave),
    };
  });
}

/** Gives these differences the form that they have in `goal`: the network afterwards, and the events that make it so. */
export function applyDifferences(
  network: Network,
  differences: Difference[],
  goal: Network,
): { network: Network; events: ScenarioEvent[] } {
  const [switches, links] = [[...network.switches], [...network.links]];
  const events = differences.map(({ kind, target }): ScenarioEvent => {
    const down = isDown(goal, target);
    const text = `the new settings of ${targetLabel(network, target as Target)}`;
    const set = { kind: 'set' as const, at: 0, target, text, switches: [], links: [] };
    const toggle = { kind: down ? 'fail' : 'restore', at: 0, target } as const;
    if (target.kind === 'switch') {
      const index = target.switch;
      switches[index] =
        kind === 'state' ? { ...switches[index], down } : { ...goal.switches[index], down: switches[index].down };
      return kind === 'state' ? toggle : { ...set, switches: [{ index, value: switches[index] }] };
    }
    const { link: index, member } = target;
    const now = links[index];
    if (kind === 'state') {
      links[index] =
        member === undefined
          ? { ...now, down }
          : { ...now, channel: now.channel!.with(member, { ...now.channel![member], down }) };
      return toggle;
    }
    const channel = goal.links[index].channel?.map((cable, i) => ({ ...cable, down: now.channel![i].down }));
    links[index] = { ...goal.links[index], down: now.down, channel };
    return { ...set, links: [{ index, value: links[index] }] };
  });
  return { network: { ...network, switches, links }, events };
}
