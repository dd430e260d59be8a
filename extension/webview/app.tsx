// Turns the host's messages into what the page shows.
import type { VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect, useReducer } from 'preact/hooks';
import type { TreePrefix } from '../../language/network/scenario.js';
import type { Timeline } from '../../language/report/timeline/model.js';
import type { Comparison } from '../../language/analysis/runs/compare.js';
import { PageKey } from './hooks.js';
import { hosted, send } from './host.js';
import type { HostMessage } from './messages.js';
import { RunPage } from './run/run-page.js';
import { SweepPage, SweepProgress } from './sweep/sweep-page.js';

type Message<Kind> = Extract<HostMessage, { kind: Kind }>;

interface State {
  shown?: Message<'timeline' | 'sweep'>;
  comparison?: Comparison[];
  progress?: Message<'sweep-progress'>;
  notice?: Message<'busy' | 'broken' | 'problem'>;
  picked?: TreePrefix;
}

function receive(state: State, message: HostMessage): State {
  switch (message.kind) {
    case 'timeline':
      return { shown: message, comparison: message.timeline.comparison, picked: state.picked };
    case 'sweep':
      return { shown: message };
    case 'comparison':
      return { ...state, comparison: message.rows, notice: state.notice?.kind === 'busy' ? undefined : state.notice };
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

function stateOf(timeline: Timeline | undefined): State {
  if (!timeline) return {};
  const context = { file: timeline.file ?? '', key: '', scenarios: [], unsaved: false };
  return receive({}, { kind: 'timeline', timeline, context });
}

export function App({ embedded }: { embedded?: Timeline }): VNode {
  const [{ shown, comparison, progress, notice, picked }, dispatch] = useReducer(receive, embedded, stateOf);
  const [error, retry] = useErrorBoundary();
  useLayoutEffect(() => {
    if (!hosted) return;
    addEventListener('message', ({ data }: MessageEvent<HostMessage | null>) => {
      if (!data) return;
      retry();
      dispatch(data);
    });
    send({ kind: 'ready' });
  }, []);

  const key = !shown ? '' : shown.kind === 'sweep' ? shown.file : shown.context.key;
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
