// Device configurations, `show` output and lab files to a .topo. It opens nothing: the caller hands over the bytes.
import { type ImportNote, InputError, Notes } from '../device/notes.js';
import { UniqueNames } from '../device/unique-names.js';
import { formatText } from '../syntax/formatting/format.js';
import { cableDetails, cableLab, CableList, cableTopo, cableTwoByRoles } from './cabling/cables.js';
import { cableDescriptions } from './cabling/descriptions.js';
import { cableNeighbors } from './cabling/neighbors.js';
import { identify } from './devices/identify.js';
import { buildDraft } from './draft/build.js';
import { finishDraft } from './draft/verify.js';
import { type InputFile, readInputs } from './inputs.js';
import { findAccessPorts } from './topology/access-ports.js';
import { reportDoubts } from './topology/doubts.js';
import { findLooseTrunks, findOpenPorts, reportGaps, reportLeftOut, splitByRouting } from './topology/gaps.js';
import { formLinks } from './topology/links.js';
import { cablePair, findPairs } from './topology/pairs.js';
import { completeSwitches } from './topology/stand-ins.js';
import { assignMacs, formSwitches } from './topology/switches.js';
import { findVlans } from './topology/vlans.js';

export { carryOver } from './carry-over.js';
export { isImported, referencedPaths } from './inputs.js';
export type { ImportNote, InputFile };

export interface Imported {
  /** Missing if there is an error among the notes. */
  text?: string;
  notes: ImportNote[];
}

export function importNetwork(files: readonly InputFile[]): Imported {
  const notes = new Notes();
  try {
    return { text: convert(files, notes), notes: notes.list() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.error(error.code, error.at, error.message);
    return { notes: notes.list() };
  }
}

function convert(files: readonly InputFile[], notes: Notes): string {
  const inputs = readInputs(files, notes);
  const devices = identify(inputs, notes);
  const cabling = new CableList(notes);
  if (inputs.lab) cableLab(inputs.lab, devices, cabling);
  for (const topo of inputs.topos) cableTopo(topo, devices, cabling);
  cableNeighbors(devices, cabling, notes);
  cableDetails(devices, cabling);
  cableDescriptions(devices, cabling, notes);
  cableTwoByRoles(devices, cabling, notes);

  const names = new UniqueNames();
  const switches = formSwitches(devices.all, names, notes);
  if (!switches.length) throw new InputError('unreadable-input', devices.all[0]?.at, 'The inputs have no switch.');
  for (const pair of findPairs(switches, cabling.cables, notes)) cablePair(pair, devices, cabling, notes);
  assignMacs(switches, notes);
  const links = formLinks(cabling.cables, switches, names, notes);
  completeSwitches(switches, links, notes);
  reportDoubts(switches, links, notes);
  const isCabled =
    switches.length === 1 ||
    !!inputs.lab ||
    cabling.cables.some(({ from }) => from !== 'pair') ||
    (switches.length === 2 && !!switches[0].pair);
  if (isCabled) reportGaps(switches, links, cabling, notes);
  const vlans = findVlans(switches, links, notes);
  const open = findOpenPorts(switches, links, cabling);
  const accessPorts = findAccessPorts(open, links, vlans, notes);
  const loose = isCabled ? [] : findLooseTrunks(open, notes);
  for (const [sw, ends] of isCabled ? open : []) reportLeftOut(ends, accessPorts.get(sw)!, notes);
  const title = inputs.lab?.title ?? inputs.topos[0]?.title;
  const draft = buildDraft({ title, switches, links, vlans, accessPorts, loose }, names, notes);
  if (splitByRouting(switches, links, cabling))
    draft.remarks.push(
      'Routed links are left out, so the network falls into separate parts.',
      'rootward-ignore-file unconnected',
    );
  const text = finishDraft(draft, notes);
  if (inputs.legacy && /[^\n -~]/.test(text))
    notes.warn(
      'encoding-assumed',
      inputs.legacy,
      'This file is not UTF-8, and is read as Windows-1252. If a name looks wrong, save it as UTF-8.',
    );
  return formatText(text) ?? text;
}
