// A short seeded run by default. For a long one:
//   FUZZ_SECONDS=600 FUZZ_SEED=7 npx vitest run test/fuzz/language -t formatter
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { compile } from '../../language/lowering/compile.js';
import { parseTarget } from '../../language/lowering/names/target.js';
import { targetName } from '../../language/network/names.js';
import { formattingEdits } from '../../language/server/features/syntax/formatting.js';
import { keywordHover } from '../../language/server/features/syntax/module.js';
import { applyEdits } from '../../language/syntax/editing/edit.js';
import { formatText } from '../../language/syntax/formatting/format.js';
import { CODES } from '../../language/syntax/messages.js';
import { parse, scan } from '../../language/syntax/services.js';
import { documentOf, lsp } from '../server/syntax/document.js';
import { meaningOf } from '../syntax/meaning.js';
import { Mutator, shrink } from './mutate.js';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

/** `round` tells whether its input was of the kind that it checks most, so that a run of nothing but rejects fails. */
function fuzz(name, rounds, make, round) {
  test(name, { timeout: (SECONDS + 180) * 1000 }, async () => {
    const mutator = new Mutator(SEED);
    const end = Date.now() + SECONDS * 1000;
    let [done, telling] = [0, 0];
    for (; done < rounds || Date.now() < end; done++) {
      const text = make(mutator);
      const seed = mutator.below(2 ** 31);
      const run = (input) => round(input, new Mutator(seed));
      try {
        if (run(text)) telling++;
      } catch {
        const small = shrink(text, run);
        console.error(`Input ${done} of seed ${SEED}, shrunk: ${JSON.stringify(small)}`);
        run(small);
        throw new Error('The failure did not repeat.');
      }
      if (done % 100 === 0) await new Promise(setImmediate);
    }
    if (SECONDS) console.log(`${name}: ${done} inputs`);
    expect(telling).toBeGreaterThan(done / 20);
  });
}

function commentsOf(text) {
  return scan(text).comments.map(({ image }) => image.replace(/\s+/g, ' ').trim());
}

fuzz(
  'the compiler gives a sound network or clear errors',
  800,
  (mutator) => mutator.damage(mutator.sample()),
  (text) => {
    const { network, diagnostics } = compile(text);
    expect(network === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    const lines = text.split(/\r\n|\r|\n/);
    for (const { code, message, place, fixes = [] } of diagnostics) {
      expect(CODES).toContain(code);
      expect(message).not.toMatch(/undefined|NaN|\[object|Expecting|\p{Cc}| {2}[a-z]+\.$|needs {2}/u);
      expect(place.column).toBeLessThanOrEqual(lines[place.line - 1].length + 1);
      expect(place.endColumn).toBeLessThanOrEqual(lines[place.endLine - 1].length + 1);
      for (const { edits } of fixes) expect(applyEdits(text, network, edits)).not.toBe(text);
    }
    if (!network) return false;
    JSON.stringify(network, (_, value) =>
      typeof value === 'number' && !(value >= 0 && value < Infinity) ? expect.unreachable() : value,
    );
    network.links.forEach(({ ends, channel }, link) => {
      const target = { kind: 'link', link };
      // A channel with more ends goes by the name of the port that all its cables lead to.
      if (ends.length === 2 || !channel) expect(parseTarget(network, targetName(network, target))).toEqual({ target });
      for (const end of ends)
        expect(
          (end.kind === 'host' ? network.hosts[end.host] : network.switches[end.switch].ports[end.port]).link,
        ).toBe(link);
    });
    return true;
  },
);

fuzz(
  'the formatter is idempotent and keeps meaning and comments',
  300,
  (mutator) => mutator.respace(mutator.below(2) ? mutator.sample() : mutator.damage(mutator.sample())),
  (text) => {
    const formatted = formatText(text);
    if (formatted === undefined) return false;
    expect(formatText(formatted)).toBe(formatted);
    expect(commentsOf(formatted)).toEqual(commentsOf(text));
    const [before, after] = [compile(text), compile(formatted)];
    expect(meaningOf(after.network)).toEqual(meaningOf(before.network));
    expect(after.diagnostics.map(({ code }) => code)).toEqual(before.diagnostics.map(({ code }) => code));
    const document = documentOf(text);
    expect(TextDocument.applyEdits(document.textDocument, formattingEdits(document))).toBe(formatted);
    return true;
  },
);

fuzz(
  'setting edits take effect and keep comments',
  300,
  (mutator) => mutator.respace(mutator.sample()),
  (text, mutator) => {
    const { network } = compile(text);
    if (!network) return false;
    const wanted = new Map();
    const edits = Array.from({ length: 1 + mutator.below(6) }, () => {
      const sw = mutator.below(network.switches.length);
      const port = mutator.below(network.switches[sw].ports.length);
      const link = mutator.below(network.links.length);
      const value = 1 + mutator.below(9);
      const [on, setting, read] = mutator.pick([
        [{ kind: 'switch', switch: sw }, 'ageing', (after) => after.switches[sw].ageing / 1e6],
        [
          { kind: 'port', switch: sw, port },
          'cost',
          (after) => after.switches[sw].ports[port].cost.findLast((entry) => !entry.vlans).value,
        ],
        [{ kind: 'link', link }, 'delay', (after) => after.links[link].delay / 1e6],
        [{ kind: 'network' }, 'max-hops', (after) => after.switches[sw].maxHops],
        [{ kind: 'switch', switch: sw }, mutator.pick(['priority', 'root', 'uplinkfast', 'hello'])],
        [{ kind: 'port', switch: sw, port }, mutator.pick(['portfast', 'priority', 'guard'])],
        [{ kind: 'network' }, mutator.pick(['backbonefast', 'bpduguard'])],
      ]);
      if (read) wanted.set(JSON.stringify(on), [read, value]);
      return { on, setting, value: read ? `${value}` : null };
    });
    const edited = applyEdits(text, network, edits);
    expect(parse(edited).faults).toEqual([]);
    expect(commentsOf(edited).length).toBeGreaterThanOrEqual(commentsOf(text).length);
    const after = compile(edited).network;
    expect(after.switches.map(({ name, mac }) => [name, mac])).toEqual(
      network.switches.map(({ name, mac }) => [name, mac]),
    );
    for (const [read, value] of wanted.values()) expect(read(after)).toBe(value);
    return true;
  },
);

fuzz(
  'editor features answer on broken text',
  200,
  (mutator) => mutator.damage(mutator.sample()),
  (text, mutator) => {
    const document = documentOf(text);
    const symbols = lsp.DocumentSymbolProvider.getSymbols(document);
    for (const { name } of symbols) expect(name.trim()).not.toBe('');
    for (const { startLine, endLine } of lsp.FoldingRangeProvider.getFoldingRanges(document))
      expect(endLine).toBeGreaterThan(startLine);
    expect(lsp.SemanticTokenProvider.semanticHighlight(document).data.every((number) => number >= 0)).toBe(true);
    let offered = 0;
    for (let i = 0; i < 10; i++) {
      const offset = mutator.below(text.length + 1);
      const position = document.textDocument.positionAt(offset);
      offered += lsp.CompletionProvider.getCompletion(document, { position }).items.length;
      const uses = lsp.ReferencesProvider.findReferences(document, { position, context: { includeDeclaration: true } });
      for (const link of lsp.DefinitionProvider.getDefinition(document, { position }) ?? [])
        expect(uses.map(({ range }) => range)).toContainEqual(link.targetSelectionRange);
      expect(keywordHover(document, offset) ?? '').not.toContain('undefined');
    }
    return offered > 0;
  },
);
