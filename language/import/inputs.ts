// Sorts the given files by their content: lab files, .topo files, and what devices printed or were told.
import type { Capture } from '../device/capture.js';
import { IMPORT_LIMITS } from '../device/limits.js';
import { InputError, Notes, overLimit, type FileLine } from '../device/notes.js';
import { decode } from '../syntax/text/encoding.js';
import { isTemplate, readCaptures } from '../vendors/index.js';
import { isNeighborList, readCableList, readNeighborList } from './labs/cable-list.js';
import { isCml, readCml } from './labs/cml.js';
import { isContainerlab, readContainerlab } from './labs/containerlab.js';
import { isEveNg, readEveNg } from './labs/eve-ng.js';
import { isGns3, readGns3 } from './labs/gns3.js';
import type { Lab } from './labs/lab.js';
import { isTopo, readTopo } from './labs/topo.js';
import { isVirl, readVirl } from './labs/virl.js';
import { readXml } from './labs/xml.js';
import { readYaml } from './labs/yaml.js';
import { isMarkdown, withoutBlocks } from './markdown.js';

import { toLines } from '../device/lines.js';

export interface InputFile {
  /** With `/` between folders. It names the file in notes, and is never opened. */
  path: string;
  bytes: Uint8Array;
}

export interface Inputs {
  lab?: Lab;
  topos: Lab[];
  /** A file in a one-byte code page, which can only be guessed. */
  legacy?: FileLine;
  /** By file, in order of their paths. */
  captures: Map<string, Capture[]>;
}

/** The first words of every imported file. */
export const IMPORT_MARK = '// Imported by rootward';

/** What `import -o` keeps of a file that it replaces. */
const BACKUP = /\.topo\.bak\d*$/i;

export function isImported({ bytes }: InputFile): boolean {
  const decoded = decode(bytes);
  return 'text' in decoded && decoded.text.startsWith(IMPORT_MARK);
}

/** The configurations that a lab file names, relative to its folder. The caller decides whether to read them. */
export function referencedPaths({ path, bytes }: InputFile): string[] {
  const decoded = decode(bytes);
  if (
    'error' in decoded ||
    !(isGns3(decoded.text) || (isContainerlab(decoded.text) && decoded.text.includes('startup-config')))
  )
    return [];
  try {
    return labReader(decoded.text, path, new Notes())!().nodes.flatMap((node) => node.configPath?.path ?? []);
  } catch (error) {
    // The import itself reports it.
    if (error instanceof InputError) return [];
    throw error;
  }
}

export function readInputs(files: readonly InputFile[], notes: Notes): Inputs {
  if (files.length > IMPORT_LIMITS.files) throw overLimit(undefined, IMPORT_LIMITS.files, 'files');
  if (files.reduce((sum, { bytes }) => sum + bytes.length, 0) > IMPORT_LIMITS.totalBytes)
    throw overLimit(undefined, IMPORT_LIMITS.totalBytes, 'bytes in all');
  const inputs: Inputs = { topos: [], captures: new Map() };
  const guides: [path: string, text: string][] = [];
  for (const { path, bytes } of files.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    const at = { file: path, line: 1 };
    const skip = (why: string): void => notes.info('file-skipped', at, `Skipped: ${why}`);
    if (bytes.length > IMPORT_LIMITS.fileBytes) throw overLimit(at, IMPORT_LIMITS.fileBytes, 'bytes in one file');
    const decoded = decode(bytes);
    if ('error' in decoded) {
      if (/binary/.test(decoded.error)) skip('this is a binary file, not text.');
      else notes.warn('file-skipped', { file: path, line: decoded.line }, `Skipped. ${decoded.error}`);
      continue;
    }
    const { text } = decoded;
    if (decoded.encode('é').length === 1) inputs.legacy ??= at;
    if (text.startsWith(IMPORT_MARK)) skip('this is the result of an earlier import.');
    else if (BACKUP.test(path)) skip('this is the backup of an earlier import.');
    else if (isGuide(text)) guides.push([path, text]);
    else if (!addCabling(text, path, inputs, notes)) addCaptures(text, path, inputs, notes);
  }
  // After the others, since only the first lab is used.
  for (const [path, text] of guides) {
    const before = [inputs.lab, inputs.topos.length];
    const rest = withoutBlocks(text, (block) => addCabling(block, path, inputs, notes, true));
    addCaptures(rest, path, inputs, notes, true, before[0] !== inputs.lab || before[1] !== inputs.topos.length);
  }
  if ((inputs.lab?.nodes.length ?? 0) > IMPORT_LIMITS.devices)
    throw overLimit(inputs.lab?.at, IMPORT_LIMITS.devices, 'devices');
  if (!inputs.lab && !inputs.captures.size && !inputs.topos.length)
    throw new InputError(
      'unreadable-input',
      undefined,
      'Nothing to import: give running-configs, "show" output, a lab file or a list of cables.',
    );
  return inputs;
}

/** A lab's own description may be in Markdown too. In YAML its fences are then indented. */
function isGuide(text: string): boolean {
  if (!isMarkdown(text) || /^\s*[<{]/.test(text)) return false;
  return /^(```|~~~)/m.test(text) || !(isCml(text) || isContainerlab(text));
}

/** Returns whether the text is a lab, a .topo or a list of cables. A block that is `quoted` in a guide may be only a sketch. */
function addCabling(text: string, path: string, inputs: Inputs, notes: Notes, quoted = false): boolean {
  const readLab = labReader(text, path, notes);
  if (readLab && inputs.lab) {
    const message = `This lab is left out, because ${inputs.lab.at.file} is one too. Import one at a time.`;
    notes.warn('input-left-out', { file: path, line: 1 }, message);
    return true;
  }
  try {
    if (readLab) return !!(inputs.lab = readLab());
  } catch (error) {
    if (!quoted || !(error instanceof InputError)) throw error;
    notes.warn('input-left-out', error.at, error.message);
    return true;
  }
  if (isTopo(text) && addTopo(text, path, inputs, notes)) return true;
  const list = isNeighborList(text) ? readNeighborList(readYaml(text, path)) : readCableList(text, path, notes);
  if (list) inputs.topos.push(list);
  return !!list;
}

function addCaptures(text: string, path: string, inputs: Inputs, notes: Notes, quoted = false, used = false): void {
  const at = { file: path, line: 1 };
  if (isTemplate(text)) return notes.info('file-skipped', at, 'Skipped: this is a template, not a configuration.');
  const found = readCaptures(toLines(text, at));
  const isKept = ({ unread, host }: Capture): boolean => unread === undefined || !!host;
  const captures = found.filter(isKept);
  for (const { unread, at } of found.filter((capture) => !isKept(capture) && (capture.unread || !quoted)))
    notes.warn(
      'platform-not-read',
      at,
      unread ? `Skipped: this is ${unread}, which is not read.` : 'Skipped: most of its lines are not understood.',
    );
  if (captures.length)
    inputs.captures.set(path, quoted ? captures.map((capture) => ({ ...capture, quoted })) : captures);
  else if (/\.[ct]sv$/i.test(path))
    notes.warn(
      'file-skipped',
      at,
      'Skipped: a list of cables needs a header with two columns for devices and two for ports, such as "Device A, Port A, Device B, Port B".',
    );
  else if (!found.length && !used)
    notes.info(
      'file-skipped',
      at,
      'Skipped: it has no configuration or lab, and none of the "show" output that is read.',
    );
}

/** Other text may have a line like a link. Unless its name says it is a .topo, its errors are neither fatal nor quoted. */
function addTopo(text: string, path: string, inputs: Inputs, notes: Notes): boolean {
  try {
    inputs.topos.push(readTopo(text, path, notes));
    return true;
  } catch (error) {
    if (!(error instanceof InputError) || /\.topo$/i.test(path)) throw error;
    notes.warn(
      'input-left-out',
      error.at,
      'This file seems to have links, but is not a valid .topo here, so they are left out.',
    );
    return false;
  }
}

function labReader(text: string, path: string, notes: Notes): (() => Lab) | undefined {
  if (isEveNg(text)) return () => readEveNg(readXml(text, path), path, notes);
  if (isGns3(text)) return () => readGns3(readYaml(text, path), notes);
  if (isVirl(text)) return () => readVirl(readXml(text, path), path, notes);
  if (isCml(text)) return () => readCml(readYaml(text, path), notes);
  return isContainerlab(text) ? () => readContainerlab(readYaml(text, path), notes) : undefined;
}
