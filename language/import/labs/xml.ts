// XML as plain data that knows its lines. A document type is refused, so no entity can expand or name a file.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { LineCounter } from 'yaml';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { InputError, overLimit, type FileLine } from '../../device/notes.js';

export interface XmlElement {
  name: string;
  at: FileLine;
  attributes: Map<string, string>;
  children: XmlElement[];
  text: string;
}

type RawXmlNode = Record<string | symbol, unknown>;

const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

function unescape(text: string): string {
  return text.replace(/&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w{2,4}));/gi, (whole, hex, decimal, name) =>
    name ? (ENTITIES.get(name) ?? whole) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}

/** The top-level elements. */
export function readXml(raw: string, file: string): XmlElement[] {
  const spaced = raw.replace(/[\u00a0\u202f]/g, ' ').replace(/[\u2010-\u2015\u2212]/g, '-');
  const source = spaced.includes('"') ? spaced : spaced.replace(/[\u201c\u201d]/g, '"');
  const counter = new LineCounter();
  counter.addNewLine(0);
  for (const { index } of source.matchAll(/\n/g)) counter.addNewLine(index + 1);
  const placeOf = (offset: number): FileLine => ({ file, line: counter.linePos(offset).line });
  checkLimits(source, placeOf);

  const invalid = (line: number): InputError =>
    new InputError(
      'unreadable-input',
      { file, line },
      'This lab file is not valid XML here: check its tags and quotes.',
    );
  const verdict = XMLValidator.validate(source.trimStart());
  if (verdict !== true) throw invalid(verdict.err.line || 1);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    removeNSPrefix: true,
    processEntities: false,
    parseTagValue: false,
    trimValues: false,
    captureMetaData: true,
  });
  const metadata = XMLParser.getMetaDataSymbol() as symbol;
  const convert = (nodes: RawXmlNode[]): XmlElement[] =>
    nodes.flatMap((node) => {
      const name = Object.keys(node).find((key) => key !== ':@') ?? '';
      const content = node[name];
      if (!Array.isArray(content)) return [];
      const attributes = Object.entries((node[':@'] ?? {}) as Record<string, string>);
      return {
        name,
        at: placeOf((node[metadata] as { startIndex?: number } | undefined)?.startIndex ?? 0),
        attributes: new Map(attributes.map(([key, value]) => [key.replace('@_', ''), unescape(`${value}`)])),
        children: convert(content),
        text: unescape(content.map((child: RawXmlNode) => child['#text'] ?? '').join('')),
      };
    });
  try {
    return convert(parser.parse(source));
  } catch {
    throw invalid(1);
  }
}

function checkLimits(source: string, placeOf: (offset: number) => FileLine): void {
  const doctype = source.search(/<!(DOCTYPE|ENTITY)/i);
  if (doctype >= 0)
    throw new InputError(
      'import-limit',
      placeOf(doctype),
      'XML entities are not read. Remove the DOCTYPE: a lab file needs none.',
    );
  let [tags, depth] = [0, 0];
  for (const { 0: mark, index } of source.matchAll(/<[^!?]|\/>/g)) {
    depth += mark.includes('/') ? -1 : 1;
    if (depth > IMPORT_LIMITS.nesting) throw overLimit(placeOf(index), IMPORT_LIMITS.nesting, 'levels of XML nesting');
    if (++tags > IMPORT_LIMITS.labTokens) throw overLimit(placeOf(index), IMPORT_LIMITS.labTokens, 'XML tags');
  }
}

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}
