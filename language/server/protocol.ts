// What the server and the VS Code extension say to each other beyond standard LSP. Every value survives JSON.
import type { Position, Range } from 'vscode-languageserver';
import { type VariantId } from '../analysis/runs/compare.js';
import type { FailureKind } from '../analysis/runs/outcome.js';
import type { Annotation } from '../analysis/wording/annotations.js';
import type { Place } from '../network/diagnostic.js';
import type { TreePrefix } from '../network/scenario.js';
import type { Time } from '../network/time.js';
import type { SweepView } from '../report/timeline/build/sweep.js';
import type { TaskArguments, TaskName } from './jobs/tasks.js';

export interface InitializationOptions {
  /** The client is the extension: it has the panel and the commands that lenses name, and dims stale hints itself. */
  extension?: boolean;
  settings?: unknown;
  /** In a browser: where the server's own script is, to start its workers from. */
  script?: string;
}

/** A run, given by names so that it stays valid across edits: one of the file's scenarios, events added to it, or both. */
export interface RunSpec {
  scenario?: ScenarioRef;
  events: AddedEvent[];
  /** Under one of the mechanisms that Compare tries, in place of the file's own. */
  variant?: VariantId;
}

/** The title finds the scenario; if the title itself was edited, the index does. */
export interface ScenarioRef {
  title: string;
  index: number;
}

export interface AddedEvent {
  action: 'fail' | 'silence' | 'restore';
  target: string;
  at: Time;
}

/** A moment of a run, which annotations and hovers describe in place of the settled network. */
export interface Playhead {
  run: RunSpec;
  at: Time;
}

export interface HintMark {
  range: Range;
  kind: Annotation['kind'] | 'loop';
}

export interface TreeChoice {
  label: string;
  filter: TreePrefix;
}

/** What the extension draws round a file's inlay hints. */
export interface FileView {
  uri: string;
  version: number;
  marks: HintMark[];
  /** Why the marks are those of an earlier text, if they are. */
  stale?: 'errors' | 'simulating';
  /** The playhead's time, if the marks are for it. */
  at?: Time;
  trees: TreeChoice[];
  /** The label of the picked tree. */
  picked?: string;
}

/** An entry of the Simulate Failure list. */
export interface RunChoice {
  label: string;
  detail: string;
  kind: 'scenario' | 'link' | 'switch' | 'silence';
  underCursor: boolean;
  run: RunSpec;
}

export interface SweepOptions {
  kinds: FailureKind[];
  depth: 1 | 2;
}

/** A task on an open file ends with `ContentModified` if the file changes or closes first. */
export type TaskInput = { uri: string } | { text: string };

export interface Requests {
  'rootward/task': {
    params: { [T in TaskName]: { source: TaskInput; task: T; args: TaskArguments<T>; id: number } }[TaskName];
    result: unknown;
  };
  'rootward/choices': { params: { uri: string; position?: Position }; result: RunChoice[] };
  /** If it is cancelled, it answers with the rows so far. */
  'rootward/sweep': {
    params: { uri: string; options: SweepOptions; id: number };
    result: { view: SweepView; cancelled: boolean };
  };
}

export interface ClientNotifications {
  'rootward/pickTree': { uri: string; filter?: TreePrefix };
  'rootward/playhead': { uri: string; playhead?: Playhead };
  'rootward/conceal': { uri: string; concealed: boolean };
}

export interface ServerNotifications {
  'rootward/view': FileView;
  /** `id` is the `id` parameter of the request that is in progress. */
  'rootward/progress': Progress & { id: number };
}

export interface Progress {
  done?: number;
  total?: number;
  message?: string;
}

/** The `data` of a request's error where the file itself has errors. */
export interface FirstError {
  place: Place;
}
