// Reads a scenario's events, then goes through them in order to check that each can apply.
import type { Place } from '../../network/diagnostic.js';
import { type Link, type Port } from '../../network/model.js';
import { targetName } from '../../network/names.js';
import type { ScenarioEvent, Target } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import type * as ast from '../../syntax/generated/ast.js';
import { named } from '../../syntax/messages.js';
import { oneLine, partsOf, placeOf, placeOfCst, placeOfPart } from '../../syntax/text/places.js';
import { settingsCalled } from '../../syntax/vocabulary/settings.js';
import { readShare } from '../../syntax/vocabulary/values.js';
import { accept, readBlock } from '../settings/blocks.js';
import { refuseFullDuplex } from '../topology/declarations.js';
import { mention, resolveTarget, type ScenarioContext } from './context.js';
import { targetKey, type Change, type ScenarioState } from './state.js';

/** A `set` gets its new switches and links later, from `EventChecker`. */
export interface EventDraft {
  event: ScenarioEvent & { place: Place };
  changes: Change[];
}

export function readEvent(node: ast.Event, at: Time, context: ScenarioContext): EventDraft | undefined {
  const { report, resolver, network } = context;
  const target = resolveTarget(node.target, resolver);
  if (!target) return undefined;
  const common = { at, place: placeOf(node.$container.$type === 'Timed' ? node.$container : node), target };
  const kind = node.key.toLowerCase() as ScenarioEvent['kind'];
  if (kind === 'set') {
    const text = node.block!.items.map(oneLine).join(', ');
    return { event: { ...common, kind, text, switches: [], links: [] }, changes: readChanges(node, target, context) };
  }
  if (kind === 'lose') {
    const share = accept(readShare(node.share!), node, 'share', report);
    return share === undefined ? undefined : { event: { ...common, kind, share }, changes: [] };
  }
  if (kind !== 'silence' || node.from === undefined) return { event: { ...common, kind }, changes: [] };

  const from = resolver.switch(mention(node, 'from'));
  if (from === undefined) return undefined;
  const sends = resolver.linksAt(target).some((link) => hasSender(network.links[link], target, from));
  if (sends || report.failed) return { event: { ...common, kind, from }, changes: [] };
  const message = `${named(network.switches[from].name)} is not cabled to ${targetName(network, target)}, so it sends nothing there.`;
  return report.error('cannot-apply', message, placeOfPart(node, 'from'));
}

function hasSender({ ends, channel }: Link, target: Target, sw: number): boolean {
  const member = target.kind === 'link' ? channel?.[target.member ?? -1] : undefined;
  return (member?.ends.map(({ end }) => ends[end]) ?? ends).some((end) => end.kind === 'port' && end.switch === sw);
}

function readChanges(
  node: ast.Event,
  target: Target,
  { report, resolver, network, drafts }: ScenarioContext,
): Change[] {
  if (target.kind === 'host') {
    const message =
      "A host's settings cannot change in mid-run. To move it to another VLAN, set its switch port: set A:Fa0/1 { access 20 }.";
    return (report.error('cannot-apply', message, placeOf(node.target)), []);
  }
  if (target.kind === 'link' && target.member !== undefined) {
    const channel = targetName(network, { kind: 'link', link: target.link });
    const message = `This is one member of a channel. Set the channel, ${channel}, or its port on a switch.`;
    return (report.error('cannot-apply', message, placeOf(node.target)), []);
  }
  const scope = target.kind === 'link' ? network.links[target.link].kind : target.kind;
  const changes: Change[] = [{ target, settings: readBlock(node.block, scope, drafts) }];
  if (scope === 'segment') refuseFullDuplex(changes[0].settings, report);
  if (target.kind === 'link' && network.links[target.link].channel && changes[0].settings.members)
    report.error(
      'cannot-apply',
      'This channel has a link for each member. Fail or restore those.',
      changes[0].settings.written.members!,
    );
  if (!node.block!.items.length)
    report.warning('no-effect', 'This changes nothing. Put a setting between the braces.', placeOf(node.block!));
  for (const item of node.block!.items) {
    if (item.$type !== 'Ports') continue;
    if (target.kind !== 'switch') {
      report.error('misplaced', `Only a switch has ports, and this is a ${scope}.`, placeOf(item));
      continue;
    }
    const settings = readBlock(item.block, 'port', drafts);
    partsOf(item, 'names').forEach((part, i) => {
      const port = resolver.port(mention(node.target.ends[0], 'node'), {
        name: item.names[i],
        place: placeOfCst(part),
      });
      if (port) changes.push({ target: { kind: 'port', ...port }, settings });
    });
  }
  for (const { settings } of changes)
    for (const [word, place] of Object.entries(settings.written)) {
      const reason = settingsCalled(word)[0].fixed;
      if (reason) report.error('cannot-apply', reason, place!);
    }
  return changes;
}

export class EventChecker {
  /** What is silenced or losing frames. A port counts for its link too. */
  private readonly disturbed = new Set<string>();
  /** A port stays error-disabled after its guard has been turned off. */
  private guardsChanged = false;

  constructor(
    private readonly context: ScenarioContext,
    private readonly state: ScenarioState,
  ) {}

  check({ event, changes }: EventDraft): ScenarioEvent {
    const { state } = this;
    const { target } = event;
    this.guardsChanged ||= changes.some(({ settings }) => settings.bpduguard === false || settings.udld === false);
    if (event.kind === 'set') return { ...event, ...state.apply(changes) };
    const warn = (why: string): void =>
      this.context.report.warning(
        'cannot-apply',
        `This does nothing: ${targetName(this.context.network, target)} ${why}.`,
        event.place,
      );
    const links = target.kind === 'switch' ? [] : this.context.resolver.linksAt(target);
    const cable = target.kind === 'link' ? [{ ...target, side: undefined }] : [];
    const keys = [target, ...cable, ...links.map((link): Target => ({ kind: 'link', link }))].map(targetKey);

    if (target.kind !== 'switch' && !links.length) warn('has no cable');
    else if (event.kind === 'restore') {
      const undoes =
        state.isFailed(target) || keys.some((key) => this.disturbed.has(key)) || this.mayBeErrorDisabled(target);
      if (!undoes)
        warn('is not down, silenced or losing frames at that time. Fail it earlier, or let it start with "down"');
      state.setFailed(target, false);
      this.disturbed.delete(keys[0]);
    } else if (event.kind === 'fail') {
      if (state.isFailed(target)) warn('is already down at that time');
      state.setFailed(target, true);
    } else for (const key of keys) this.disturbed.add(key);
    return event;
  }

  private mayBeErrorDisabled(target: Target): boolean {
    if (target.kind === 'host') return false;
    const portsOf = (sw: number): Port[] => this.state.switch(sw).ports;
    const ports =
      target.kind === 'link'
        ? this.context.network.links[target.link].ends.flatMap((end) =>
            end.kind === 'port' ? portsOf(end.switch)[end.port] : [],
          )
        : target.kind === 'port'
          ? [portsOf(target.switch)[target.port]]
          : portsOf(target.switch);
    return (
      this.guardsChanged ||
      ports.some(({ bpduGuard, udld, end }) => bpduGuard !== 'off' || udld !== 'off' || end !== undefined)
    );
  }
}
