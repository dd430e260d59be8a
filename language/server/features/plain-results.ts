// The older forms of three results, for a client that has not asked for the newer ones.
import type {
  CodeAction,
  Command,
  DocumentSymbol,
  Location,
  LocationLink,
  SymbolInformation,
} from 'vscode-languageserver';
import { APPLY_EDIT } from './commands.js';

export function asLocation({ targetUri, targetSelectionRange }: LocationLink): Location {
  return { uri: targetUri, range: targetSelectionRange };
}

export function asSymbolInformation(
  symbols: DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...asSymbolInformation(children, uri, name),
  ]);
}

export function asCommand({ title, edit, command }: CodeAction): Command {
  return command ?? { title, command: APPLY_EDIT, arguments: [edit] };
}
