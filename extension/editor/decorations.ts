// Colours, gutter icons and overview-ruler marks round the inlay hints. Each only repeats what its hint says in words.
import {
  DecorationRangeBehavior,
  Disposable,
  OverviewRulerLane,
  Position,
  type Range,
  type TextDocument,
  type TextEditor,
  type TextEditorDecorationType,
  ThemeColor,
  Uri,
  window,
  workspace,
} from 'vscode';
import type { HintMark } from '../../language/server/protocol.js';
import { fromLsp, isTopology } from '../files.js';
import type { Server } from '../server.js';

// A line has room for one gutter icon, so earlier kinds win.
const KINDS = ['loop', 'blocked', 'changing', 'root'] as const;

export function showDecorations(server: Server, extensionUri: Uri): Disposable {
  const create = window.createTextEditorDecorationType;
  const rangeBehavior = DecorationRangeBehavior.ClosedClosed;
  // Of two styles on the same text, the one made first wins: so only the hints dim, and not the names being typed.
  const undimmed = create({ opacity: '1', rangeBehavior });
  const dimmed = create({ opacity: '0.55', rangeBehavior });
  const styles = KINDS.map((kind) => {
    const color = new ThemeColor(`rootward.${kind}`);
    const icon = (theme: string): object => ({
      gutterIconPath: Uri.joinPath(extensionUri, `media/${theme}/${kind}.svg`),
    });
    return {
      kind,
      text: create({ color, rangeBehavior, overviewRulerColor: color, overviewRulerLane: OverviewRulerLane.Center }),
      gutter: create({ light: icon('light'), dark: icon('dark'), gutterIconSize: '80%', rangeBehavior }),
    };
  });
  const types: TextEditorDecorationType[] = [undimmed, dimmed, ...styles.flatMap(({ text, gutter }) => [text, gutter])];

  function draw(editor: TextEditor): void {
    const { document } = editor;
    const view = isTopology(document) ? server.viewOf(document.uri) : undefined;
    // Until the view of this version comes, VS Code moves the old decorations along with the text.
    if (view && view.version !== document.version) return;
    const settings = workspace.getConfiguration('rootward.annotations');
    const marks = view?.marks ?? [];
    const outOfDate = view?.stale === 'errors' || view?.overdue;
    editor.setDecorations(undimmed, outOfDate ? marks.map(({ range }) => fromLsp(range)) : []);
    editor.setDecorations(dimmed, outOfDate ? marks.map((mark) => withHint(document, mark)) : []);
    const taken = new Set<number>();
    for (const { kind, text, gutter } of styles) {
      const own = outOfDate ? [] : marks.filter((mark) => mark.kind === kind);
      editor.setDecorations(text, settings.get('colors') ? own.map((mark) => withHint(document, mark)) : []);
      const starts = own.map(({ range }) => fromLsp({ start: range.start, end: range.start }));
      const icons = starts.filter(({ start }) => !taken.has(start.line) && taken.add(start.line));
      editor.setDecorations(gutter, settings.get('gutterIcons') ? icons : []);
    }
  }

  const drawAll = (): void => window.visibleTextEditors.forEach(draw);
  return Disposable.from(
    ...types,
    server.onView(({ uri }) =>
      window.visibleTextEditors.filter(({ document }) => document.uri.toString() === uri).forEach(draw),
    ),
    window.onDidChangeVisibleTextEditors(drawAll),
    // This also fires when a document's language changes.
    workspace.onDidOpenTextDocument(drawAll),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('rootward') && drawAll()),
  );
}

/** A hint takes on the style of a range that runs across it, so this one goes a character past the hint. */
function withHint(document: TextDocument, mark: HintMark): Range {
  const range = fromLsp(mark.range);
  const { end } = range;
  const atLineEnd = end.character >= document.lineAt(end.line).text.length;
  const start = mark.kind === 'loop' ? end.translate(0, -1) : range.start;
  return range.with(start, atLineEnd ? new Position(end.line + 1, 0) : end.translate(0, 1));
}
