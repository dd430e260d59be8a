// Turns the host's messages into what the page shows.
import type { VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect, useReducer } from 'preact/hooks';
import type { TreePrefix } from '../../language/network/scenario.js';
import type { Booklet } from '../../language/report/formats/html.js';
import type { Timeline } from '../../language/report/timeline/model.js';
import { PageKey } from './hooks.js';
import { hosted, remember, send } from './host.js';
import type { HostMessage, RunContext } from './messages.js';
import { PracticePage } from './practice-page.js';
import { type Compared } from './run/compare.js';
import { RunPage } from './run/run-page.js';
import { SheetPage } from './sheet-page.js';
import { SweepPage, SweepProgress } from './sweep/sweep-page.js';

type Message<Kind> = Extract<HostMessage, { kind: Kind }>;

interface State {
  shown?: Message<'timeline' | 'sweep' | 'sheet' | 'quiz'>;
  /** The run that a report's button has opened. */
  step?: Timeline;
  comparison?: Compared;
  progress?: Message<'sweep-progress'>;
  notice?: Message<'busy' | 'broken' | 'problem'>;
  picked?: TreePrefix;
}

function receive(state: State, message: HostMessage | { kind: 'back' }): State {
  switch (message.kind) {
    case 'timeline': {
      const rows = message.timeline.comparison;
      return { shown: message, comparison: rows && { rows }, picked: state.picked };
    }
    case 'quiz':
    case 'sweep':
    case 'sheet':
      return { shown: message };
    case 'sheet-timeline':
      return { shown: state.shown, step: message.timeline };
    case 'back':
      return { ...state, step: undefined };
    case 'comparison':
      return { ...state, comparison: message, notice: state.notice?.kind === 'busy' ? undefined : state.notice };
    case 'sweep-progress':
      return { shown: state.shown?.kind === 'sweep' ? state.shown : undefined, progress: message };
    case 'tree':
      return { ...state, picked: message.filter };
    case 'busy':
      return { ...state, notice: message };
    case 'broken':
    case 'problem':
      return { ...state, notice: message, progress: undefined };
    default:
      return state;
  }
}

function contextOf({ file = '' }: Timeline): RunContext {
  return { file, key: '', scenarios: [], unsaved: false, fixed: true };
}

function stateOf(embedded: Timeline | Booklet | undefined): State {
  if (!embedded) return {};
  if ('sections' in embedded) return receive({}, { kind: 'sheet', name: '', sheet: embedded });
  return receive({}, { kind: 'timeline', timeline: embedded, context: contextOf(embedded) });
}

function keyOf(shown: State['shown']): string {
  if (!shown) return '';
  if (shown.kind === 'quiz') return shown.key;
  return shown.kind === 'sweep' ? shown.file : shown.kind === 'sheet' ? shown.sheet.title : shown.context.key;
}

export function App({ embedded }: { embedded?: Timeline | Booklet }): VNode {
  const [{ shown, step, comparison, progress, notice, picked }, dispatch] = useReducer(receive, embedded, stateOf);
  const [error, retry] = useErrorBoundary();
  useLayoutEffect(() => {
    if (!hosted) return;
    addEventListener('message', ({ data }: MessageEvent<HostMessage | null>) => {
      if (!data || data.kind === 'console') return;
      if (data.kind === 'keep') return remember('host', '', data.state);
      retry();
      dispatch(data);
    });
    send({ kind: 'ready' });
  }, []);

  const key = keyOf(shown) + (step?.title ?? '');
  const onAction = (index: number): void =>
    embedded && 'timelines' in embedded
      ? dispatch({ kind: 'sheet-timeline', timeline: embedded.timelines[index] })
      : send({ kind: 'sheet-action', index });
  const stale = notice?.kind === 'broken';
  return (
    <main class={stale ? 'stale' : undefined}>
      <div class="notices" role="status">
        {error ? (
          <p class="notice problem">This could not be drawn: {String(error)}</p>
        ) : (
          notice && <Notice notice={notice} />
        )}
      </div>
      {progress && <SweepProgress {...progress} />}
      <PageKey.Provider value={key}>
        {!error && shown?.kind === 'timeline' && (
          <RunPage
            key={key}
            timeline={shown.timeline}
            context={shown.context}
            comparison={comparison}
            picked={picked}
            stale={stale}
            failed={notice?.kind === 'problem'}
          />
        )}
        {!error && shown?.kind === 'sweep' && (
          <SweepPage key={key} view={shown.view} file={shown.file} cancelled={shown.cancelled} />
        )}
        {!error && shown?.kind === 'sheet' && !step && <SheetPage key={key} sheet={shown.sheet} onAction={onAction} />}
        {!error && shown?.kind === 'quiz' && <PracticePage key={key} quiz={shown.quiz} more={shown.more} />}
        {!error && step && (
          <>
            <button class="link" onClick={() => dispatch({ kind: 'back' })}>
              ← Back to the review
            </button>
            <RunPage key={key} timeline={step} context={contextOf(step)} stale={stale} failed={false} />
          </>
        )}
      </PageKey.Provider>
      {!shown && !progress && !notice && <p class="hint">Simulating…</p>}
    </main>
  );
}

function Notice({ notice }: { notice: NonNullable<State['notice']> }): VNode {
  const place = notice.kind === 'broken' && notice.place;
  return (
    <p class={`notice ${notice.kind}`}>
      <span>{notice.message}</span>
      {place && <button onClick={() => send({ kind: 'reveal', place })}>Go to line {place.line}</button>}
    </p>
  );
}
