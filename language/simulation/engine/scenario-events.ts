// Carries out a scenario's events.
import { pairOf, peerOf } from '../../network/pairs.js';
import { attachmentsOf, portKey } from '../../network/ports.js';
import type { ScenarioEvent, Target } from '../../network/scenario.js';
import type { PhysicalState } from './physical-state.js';
import type { World } from './world.js';

export function applyEvent(world: World, event: ScenarioEvent): void {
  if (event.kind === 'set') return applySet(world, event);
  const { physical, errorDisabling } = world;
  const { target } = event;
  const attachments = attachmentsOf(physical.network, target);
  const restoring = event.kind === 'restore';
  const togglesPower =
    (restoring || event.kind === 'fail') && target.kind === 'switch' && physical.powered[target.switch] !== restoring;
  const make = (): void => {
    if (restoring || event.kind === 'fail') setFailed(physical, target, !restoring);
    for (const attachment of attachments) {
      if (event.kind === 'silence') physical.setLoss(attachment, 1, event.from);
      else if (event.kind === 'lose') physical.setLoss(attachment, event.share);
      else if (restoring) physical.setLoss(attachment, 0);
      // A switch forgets its error-disabled ports with its power.
      if (restoring || togglesPower) errorDisabling.clear(attachment);
    }
  };
  world.carriers.change(
    new Set(attachments.map(({ link }) => link)),
    make,
    { kind: 'settings' },
    togglesPower ? [target.switch] : [],
  );
}

function setFailed(physical: PhysicalState, target: Target, failed: boolean): void {
  if (target.kind === 'switch') return void (physical.powered[target.switch] = !failed);
  if (target.kind === 'link' && target.member !== undefined) {
    const { side } = target;
    return physical.changeMembers(target, ({ shut }) =>
      side === undefined ? { failed } : { shut: shut.with(side, failed) },
    );
  }
  const [set, key] =
    target.kind === 'link'
      ? [physical.failedLinks, target.link]
      : target.kind === 'host'
        ? [physical.failedHosts, target.host]
        : [physical.shutPorts, portKey(target.switch, target.port)];
  if (failed) set.add(key);
  else set.delete(key);
}

function applySet(world: World, event: ScenarioEvent & { kind: 'set' }): void {
  const { physical, cabling, nodes } = world;
  const affected = new Set<number>();
  world.disturb();
  for (const { index, value } of event.links) {
    physical.links[index] = value;
    physical.updateCarrier(index);
    for (const at of cabling.attached[index]) affected.add(at.switch);
  }
  for (const { index, value } of event.switches) {
    physical.switches[index] = value;
    affected.add(index);
    const pair = pairOf(physical.network, index);
    if (pair) affected.add(peerOf(pair, index));
  }
  for (const sw of affected)
    if (physical.powered[sw]) nodes[sw]!.reconfigure(world.configure(sw), { kind: 'settings' });
  // New settings can also suspend a leg, or start UDLD or a recovery timer.
  const links = new Set([...affected].flatMap((sw) => cabling.cabled[sw].map(({ link }) => link)));
  world.carriers.change(links, () => {});
  for (const link of links) world.errorDisabling.reviewRecoveries(link);
}
