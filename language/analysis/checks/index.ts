// Design checks: what would go wrong on a network that is valid as written. They run on every keystroke, so each
// reads the settled state and none simulates.
import type { Diagnostic } from '../../network/diagnostic.js';
import type { Network } from '../../network/model.js';
import type { Settled } from '../runs/outcome.js';
import type { DesignCode } from './codes.js';
import { checkBlockedFastLinks, checkMixedCosts } from './costs.js';
import { checkDepth } from './depth.js';
import { Design, type Check } from './design.js';
import { checkBackboneFast, checkInactiveFeatures, checkUplinkFast } from './fast-features.js';
import { checkHostPorts } from './host-ports.js';
import { checkInstances } from './instances.js';
import { checkClassicAmongRapid } from './migration.js';
import { checkEdgeFeatures, checkLinkEnds } from './ports.js';
import { checkOneSidedChannels, checkOneSidedUdld, checkPeers } from './redundancy.js';
import { checkRegions } from './regions.js';
import { checkRoots } from './root.js';
import { checkHeldPorts, checkLoops, checkRestless } from './settled.js';
import { checkIgnoredTimers, checkTightTimers } from './timers.js';
import { checkVlanPaths } from './vlan-paths.js';

const CHECKS: Check[] = [
  checkLoops,
  checkDepth,
  checkRestless,
  checkHeldPorts,
  checkLinkEnds,
  checkEdgeFeatures,
  checkHostPorts,
  checkInstances,
  checkOneSidedChannels,
  checkOneSidedUdld,
  checkPeers,
  checkVlanPaths,
  checkRegions,
  checkRoots,
  checkUplinkFast,
  checkBackboneFast,
  checkInactiveFeatures,
  checkIgnoredTimers,
  checkTightTimers,
  checkBlockedFastLinks,
  checkMixedCosts,
  checkClassicAmongRapid,
];

/** Where the root's BPDUs do not reach, the roots that rise in its place are a symptom, and not worth a finding. */
const SYMPTOMS: ReadonlySet<string> = new Set<DesignCode>([
  'root-by-mac',
  'root-at-edge',
  'no-backup-root',
  'timers-ignored',
]);

export function checkDesign(network: Network, settled: Settled): Diagnostic[] {
  const design = new Design(network, settled);
  const found = CHECKS.flatMap((check) => check(design));
  return found.some(({ code }) => code === 'network-too-deep')
    ? found.filter(({ code }) => !SYMPTOMS.has(code))
    : found;
}
