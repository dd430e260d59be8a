// SARIF 2.1.0, which code-scanning services show at the lines of a change.
import type { Findings } from '../text/findings.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };
const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** `manual` has each code's section of the manual, as Markdown with no links. */
export function toSarif(
  files: (Findings & { uri: string })[],
  version: string,
  manual: Record<string, string>,
): object {
  const codes = [...new Set(files.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code)))].sort();
  const rules = codes.map((id) => {
    const markdown = manual[id];
    const text = markdown.replaceAll('`', '"').replace(/[{}]/g, '$&$&');
    return {
      id,
      shortDescription: { text: id[0].toUpperCase() + id.slice(1).replaceAll('-', ' ') },
      fullDescription: { text: text.split('\n\n')[0] },
      help: { text, markdown },
    };
  });
  const results = files.flatMap(({ uri, diagnostics }) =>
    diagnostics.map(({ code, severity, message, place }) => {
      const { line: startLine, column: startColumn, endLine, endColumn } = place;
      const region = { startLine, startColumn, endLine, endColumn };
      return {
        ruleId: code,
        ruleIndex: codes.indexOf(code),
        level: LEVELS[severity],
        // Sections 3.11.5 and 3.11.6: braces mark a placeholder, and brackets a link.
        message: { text: message.replace(/[{}]/g, '$&$&').replace(/\[(?=[^]*\]\()|\](?=\()/g, '\\$&') },
        locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
      };
    }),
  );
  const tool = { driver: { name: 'Rootward', version, rules } };
  const artifacts = [...new Set(files.map(({ uri }) => uri))].map((uri) => ({ location: { uri } }));
  return { $schema: SCHEMA, version: '2.1.0', runs: [{ tool, columnKind: 'utf16CodeUnits', artifacts, results }] };
}
