// Practice: the student marks the root and each port's role, then predicts an outage.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Block } from '../../language/analysis/wording/blocks.js';
import { printable } from '../../language/base/plain-text.js';
import { formatTime, SECOND } from '../../language/network/time.js';
import type { Answer, Quiz } from '../../language/report/quiz.js';
import type { Looks } from '../../language/report/timeline/drawing/looks.js';
import type { PortStatus, Subject } from '../../language/report/timeline/model.js';
import { Canvas } from './canvas/canvas.js';
import { named } from './canvas/subjects.js';
import { Explanation } from './explanation.js';
import { usePersisted } from './hooks.js';
import { send } from './host.js';

const ROLES: Record<Answer, string> = { root: 'a root port', designated: 'designated', alternate: 'blocked' };
const ORDER = Object.keys(ROLES) as Answer[];
/** An outage hangs on the phase of the hellos, so the textbook's 50 s is as right as 48 s. */
const SLACK = 2.5 * SECOND;

export function PracticePage({ quiz, more }: { quiz: Quiz; more: boolean }): VNode {
  const { graph, tree, switches, ports, failure } = quiz;
  const [roots, setRoots] = usePersisted<number[]>('roots', []);
  const [marks, setMarks] = usePersisted<Record<number, Answer>>('marks', {});
  const [checked, setChecked] = usePersisted('checked', false);
  const [selected, setSelected] = usePersisted<Subject | null>('practice pick', null);
  const wrongSwitches = checked ? switches.filter(({ node, isRoot }) => isRoot !== roots.includes(node)) : [];
  const wrongPorts = checked ? ports.filter(({ end, role }) => marks[end] !== role) : [];

  const looks = useMemo((): Looks => {
    const statusOf = (role?: Answer): PortStatus => ({
      role,
      state: role === 'alternate' ? 'blocking' : 'forwarding',
      word: '',
    });
    return {
      nodes: graph.nodes.map((_, i) => {
        const { priority, mac } = switches.find(({ node }) => node === i) ?? {};
        return { tone: roots.includes(i) ? 'root' : 'plain', root: roots.includes(i), priority, mac };
      }),
      strands: graph.strands.map(() => ({ tone: 'heat0' })),
      ports: graph.ends.map((_, end) => statusOf(marks[end])),
    };
  }, [quiz, roots, marks]);
  const mark = (subject: Subject | undefined, chosen: boolean): void => {
    setSelected(subject ?? null);
    if (!subject || !chosen) return;
    const { kind, index } = subject;
    if (kind === 'node' && switches.some(({ node }) => node === index)) {
      const others = switches.filter(({ isRoot }) => isRoot).length > 1 ? roots : [];
      setRoots(roots.includes(index) ? roots.filter((node) => node !== index) : [...others, index]);
    } else if (kind === 'end' && ports.some(({ end }) => end === index))
      setMarks({ ...marks, [index]: ORDER[(ORDER.indexOf(marks[index]) + 1) % ORDER.length] });
  };
  const describe = (subject: Subject): string => {
    const { kind, index } = subject;
    const answer = kind === 'end' ? ROLES[marks[index]] : kind === 'node' && roots.includes(index) && 'the root';
    return `${named(graph, subject).name}${answer ? `: marked as ${answer}` : ''}`;
  };
  const total = ports.length + 1;
  const score = total - wrongPorts.length - Math.min(1, wrongSwitches.length);
  return (
    <div class="page practice">
      <header class="toolbar">
        <h1>Practice{tree && `: ${tree}`}</h1>
        {more && (
          <div class="group exports">
            <button onClick={() => send({ kind: 'sheet-action', index: 0 })}>Another network</button>
          </div>
        )}
      </header>
      <p>
        Click the root bridge. Then click each port until it reads <strong>R</strong> (root port), <strong>D</strong>{' '}
        (designated) or <strong>A</strong> (alternate, blocked). A port's cost is in brackets.
      </p>
      <Canvas
        slot="practice"
        label="The network to mark"
        graph={graph}
        looks={looks}
        pinned
        fills={!checked}
        selected={selected ?? undefined}
        describe={describe}
        onPick={mark}
        controls={
          checked ? (
            <strong role="status">
              {score} of {total} right
            </strong>
          ) : (
            <button class="primary" onClick={() => setChecked(true)}>
              Check the roles
            </button>
          )
        }
      >
        <g class="marks" aria-hidden="true">
          {ports.map(({ end }) => {
            const { x, y } = graph.ends[end].badge;
            return (
              <g transform={`translate(${x} ${y})`}>
                {!marks[end] && <circle class="unmarked" r={8.5} />}
                {!marks[end] && <text y={4}>?</text>}
                {wrongPorts.some((port) => port.end === end) && <circle class="wrong" r={13} />}
              </g>
            );
          })}
        </g>
      </Canvas>
      {wrongSwitches.map(({ node, isRoot, why }) => (
        <Correction title={`${graph.nodes[node].name} is ${isRoot ? '' : 'not '}the root`} why={why} />
      ))}
      {wrongPorts.map(({ end, role, why }) => (
        <Correction title={`${graph.ends[end].name} is ${ROLES[role]}`} why={why} />
      ))}
      {checked && failure && <Prediction {...failure} />}
    </div>
  );
}

function Correction({ title, why }: { title: string; why: Block[] }): VNode {
  return (
    <section class="correction">
      <h2>{title}</h2>
      {why.map((block) => (
        <Explanation block={block} />
      ))}
    </section>
  );
}

function Prediction({ text, questions }: NonNullable<Quiz['failure']>): VNode {
  const [guesses, setGuesses] = usePersisted<string[]>('guesses', () => questions.map(() => ''));
  const [checked, setChecked] = usePersisted('outages checked', false);
  return (
    <section class="prediction">
      <h2>{printable(text)}. For how many seconds is a switch cut off?</h2>
      {questions.map(({ text: question, outage, why }, i) => {
        const isRight = Math.abs(parseFloat(guesses[i].replace(',', '.')) * SECOND - outage) <= SLACK;
        return (
          <div class={!checked ? undefined : isRight ? 'right' : 'correction'}>
            <label class="group">
              {printable(question)}
              <input
                inputMode="decimal"
                value={guesses[i]}
                onInput={({ currentTarget }) => setGuesses(guesses.with(i, currentTarget.value))}
              />
            </label>
            {checked && (
              <p>
                <strong>
                  {isRight ? 'Right' : 'No'}: {formatTime(outage)}.
                </strong>{' '}
                {printable(why)}
              </p>
            )}
          </div>
        );
      })}
      {!checked && (
        <button class="primary" onClick={() => setChecked(true)}>
          Check the outages
        </button>
      )}
    </section>
  );
}
