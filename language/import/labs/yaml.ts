// YAML as plain data that knows its lines. Aliases are shared, never copied, and their cost is counted first.
import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser, type CST } from 'yaml';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { InputError, type InputLine, overLimit, type FileLine } from '../../device/notes.js';
import { toLines } from '../../device/lines.js';

export interface YamlNode {
  at: FileLine;
  text?: string;
  /** A `|` block, whose lines are the file's. */
  literal?: boolean;
  list?: YamlNode[];
  map?: Map<string, YamlNode>;
}

export function get(item: YamlNode | undefined, ...keys: string[]): YamlNode | undefined {
  return keys.reduce((from, key) => from?.map?.get(key), item);
}

export function linesOf({ text = '', at, literal = false }: YamlNode): InputLine[] {
  return toLines(text, literal ? { ...at, line: at.line + 1 } : at, literal);
}

export function readYaml(source: string, file: string): YamlNode {
  const counter = new LineCounter();
  const placeOf = (offset: number): FileLine => ({ file, line: counter.linePos(offset).line || 1 });
  const options = { schema: 'failsafe', uniqueKeys: false } as const;
  const [parsed] = new Composer(options).compose(tokenise(undoTypography(source), counter, placeOf), true);
  const [error] = parsed.errors;
  if (error) {
    // The library's own message may quote the line.
    const cause =
      error.code === 'TAB_AS_INDENT' ? 'YAML is indented with spaces, not tabs' : 'check its indentation and quotes';
    throw new InputError('unreadable-input', placeOf(error.pos[0]), `This lab file is not valid YAML here: ${cause}.`);
  }

  const anchors = new Map<string, { item: YamlNode; values: number; characters: number }>();
  let [values, characters] = [0, 0];
  const convert = (node: unknown, parent: FileLine): YamlNode => {
    if (!isAlias(node) && !isScalar(node) && !isMap(node) && !isSeq(node)) return { at: parent };
    const item: YamlNode = { at: placeOf(node.range?.[0] ?? 0) };
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor)
        throw new InputError('unreadable-input', item.at, 'This YAML alias has no finished anchor above it.');
      if ((values += anchor.values) > IMPORT_LIMITS.labValues)
        throw overLimit(item.at, IMPORT_LIMITS.labValues, 'values once YAML aliases are written out');
      if ((characters += anchor.characters) > IMPORT_LIMITS.fileBytes)
        throw overLimit(item.at, IMPORT_LIMITS.fileBytes, 'characters once YAML aliases are written out');
      return anchor.item;
    }
    const before = [values++, characters];
    if (isScalar(node)) {
      item.text = node.type === 'PLAIN' && /^(null|~)$/.test(`${node.source}`) ? undefined : node.source;
      item.literal = node.type === 'BLOCK_LITERAL';
      characters += item.text?.length ?? 0;
    } else if (isSeq(node)) item.list = node.items.map((child) => convert(child, item.at));
    else {
      item.map = new Map();
      for (const pair of node.items) {
        const key = convert(pair.key, item.at);
        const value = convert(pair.value, key.at);
        if (key.text !== '<<') item.map.set(key.text ?? '', value.text ? value : { ...value, at: key.at });
        else {
          for (const { map = [] } of value.list ?? [value])
            for (const [name, merged] of map) if (!item.map.has(name)) item.map.set(name, merged);
        }
      }
    }
    if (node.anchor) anchors.set(node.anchor, { item, values: values - before[0], characters: characters - before[1] });
    return item;
  };
  return convert(parsed.contents, placeOf(0));
}

/** Runs the parser a token at a time, so that it can be stopped before it nests too deep. */
function* tokenise(source: string, counter: LineCounter, placeOf: (offset: number) => FileLine): Generator<CST.Token> {
  const parser = new Parser(counter.addNewLine);
  counter.addNewLine(0);
  let tokens = 0;
  for (const lexeme of new Lexer().lex(source)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > IMPORT_LIMITS.nesting + 2)
      throw overLimit(placeOf(parser.offset), IMPORT_LIMITS.nesting, 'levels of YAML nesting');
    if (++tokens > IMPORT_LIMITS.labTokens)
      throw overLimit(placeOf(parser.offset), IMPORT_LIMITS.labTokens, 'YAML tokens');
  }
  yield* parser.end();
}

/** A web page turns spaces, list dashes and quotes into look-alikes. Where plain quotes remain, curly ones are text. */
function undoTypography(source: string): string {
  const text = source.replace(/[\u00a0\u202f]/g, ' ').replace(/[\u2010-\u2015\u2212]/g, '-');
  return text.includes('"') ? text : text.replace(/[\u201c\u201d]/g, '"');
}
