// Sorts the given files by their content: lab files, .topo files, and what devices printed or were told.
import { decode } from '../syntax/text/encoding.js';
import type { Capture } from '../device/capture.js';
import { isTemplate, readCaptures } from '../vendors/index.js';
import { isCml, readCml } from './labs/cml.js';
import { isContainerlab, readContainerlab } from './labs/containerlab.js';
import type { Lab } from './labs/lab.js';
import { isTopo, readTopo } from './labs/topo.js';
import { isVirl, readVirl } from './labs/virl.js';
import { readXml } from './labs/xml.js';
import { readYaml } from './labs/yaml.js';
import { IMPORT_LIMITS } from '../device/limits.js';
import { InputError, Notes, overLimit, type FileLine } from '../device/notes.js';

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

export function isImported({ bytes }: InputFile): boolean {
  const decoded = decode(bytes);
  return 'text' in decoded && decoded.text.startsWith(IMPORT_MARK);
}

/** The configurations that a containerlab file names, relative to its folder. The caller decides whether to read them. */
export function referencedPaths({ path, bytes }: InputFile): string[] {
  const decoded = decode(bytes);
  if ('error' in decoded || !isContainerlab(decoded.text) || !decoded.text.includes('startup-config')) return [];
  try {
    return readContainerlab(readYaml(decoded.text, path), new Notes()).nodes.flatMap(
      (node) => node.configPath?.path ?? [],
    );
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
  const guides: string[] = [];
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
    const guide = /^ {0,8}```/m.test(text) && !isCml(text);
    const readLab = guide ? undefined : labReader(text, path, notes);
    if (text.startsWith(IMPORT_MARK)) skip('this is the result of an earlier import.');
    else if (readLab && inputs.lab) {
      notes.warn(
        'input-left-out',
        at,
        `This lab is left out, because ${inputs.lab.at.file} is one too. Import one at a time.`,
      );
    } else if (readLab) inputs.lab = readLab();
    else if (!guide && isTopo(text) && addTopo(text, path, inputs, notes)) continue;
    else if (isTemplate(text)) skip('this is a template, not a configuration.');
    else {
      const captures = readCaptures(toLines(text, at));
      if (captures.length) inputs.captures.set(path, captures);
      else skip('it has no configuration or lab, and none of the "show" output that is read.');
      if (captures.length && guide) guides.push(path);
    }
  }
  // A Markdown guide quotes its lab at every step, so it is read only if nothing else has the devices.
  const hasOthers = inputs.lab?.nodes.some((node) => node.config) || inputs.captures.size > guides.length;
  for (const path of hasOthers ? guides : []) {
    inputs.captures.delete(path);
    notes.info(
      'file-skipped',
      { file: path, line: 1 },
      'Skipped: this is a Markdown text, and other files have the devices.',
    );
  }
  if ((inputs.lab?.nodes.length ?? 0) > IMPORT_LIMITS.devices)
    throw overLimit(inputs.lab?.at, IMPORT_LIMITS.devices, 'devices');
  if (!inputs.lab && !inputs.captures.size && !inputs.topos.length)
    throw new InputError(
      'unreadable-input',
      undefined,
      'Nothing to import: give running-configs, "show" output, or a containerlab, CML or VIRL lab file.',
    );
  return inputs;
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
  if (isVirl(text)) return () => readVirl(readXml(text, path), path, notes);
  if (isCml(text)) return () => readCml(readYaml(text, path), notes);
  return isContainerlab(text) ? () => readContainerlab(readYaml(text, path), notes) : undefined;
}
