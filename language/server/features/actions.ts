import { type CodeAction, CodeActionKind, type CodeActionParams, CodeActionTriggerKind } from 'vscode-languageserver';
import type { Client } from '../client.js';
import { toLspDiagnostic } from '../diagnostics.js';
import { lspEdits } from '../edits.js';
import type { OpenFile } from '../documents/open-file.js';
import { overlaps, toRange } from '../ranges.js';
import { APPLY_ADVICE } from './commands.js';

// A selection can span thousands of diagnostics, and each fix is worked out against the whole text.
const MOST_FIXES = 20;
const ADVICE = `${CodeActionKind.RefactorRewrite}.advise`;

export function codeActions(
  { uri, revision }: OpenFile,
  { range, context }: CodeActionParams,
  client: Client,
): CodeAction[] {
  const wanted = (kind: string): boolean =>
    context.only?.some((only) => `${kind}.`.startsWith(only && `${only}.`)) ?? true;
  const here = wanted(CodeActionKind.QuickFix)
    ? revision.diagnostics.filter(({ place }) => overlaps(toRange(place), range))
    : [];
  const actions: CodeAction[] = here
    .flatMap((diagnostic) => (diagnostic.fixes ?? []).map((fix, index) => ({ diagnostic, fix, index })))
    .slice(0, MOST_FIXES)
    .map(({ diagnostic, fix, index }) => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toLspDiagnostic(diagnostic)],
      isPreferred: index === 0,
      edit: { changes: { [uri]: lspEdits(revision.text, revision.network, fix.edits) } },
    }));

  // Offered automatically everywhere, advice would put a light bulb on every line.
  const asked = context.triggerKind !== CodeActionTriggerKind.Automatic || here.length > 0;
  if (revision.network?.links.length && wanted(ADVICE) && asked) {
    const title = 'Advise: find changes that shorten the worst outage';
    const command = client.isExtension ? 'rootward.advise' : APPLY_ADVICE;
    actions.push({ title, kind: ADVICE, command: { title, command, arguments: [uri] } });
  }
  return actions;
}
