// Whether the run met its expectations.
import { printable } from '../../../language/base/plain-text.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import type { Timeline } from '../../../language/report/timeline/model.js';
import { Icon } from '../controls.js';
import { send } from '../host.js';

const MOST_EXPECTATIONS = 200;

export const Expectations = pure(({ expectations }: Pick<Timeline, 'expectations'>) => (
  <section class="expectations" aria-labelledby="expectations-title">
    <header>
      <h2 id="expectations-title">Expectations</h2>
      <span class="hint">
        {expectations.filter(({ passed }) => passed).length} of {expectations.length} met
      </span>
    </header>
    <ul>
      {expectations
        .toSorted((a, b) => Number(a.passed) - Number(b.passed))
        .slice(0, MOST_EXPECTATIONS)
        .map(({ text, passed, actual, place }) => (
          <li class={passed ? 'passed' : 'failed'}>
            <button onClick={() => send({ kind: 'reveal', place })}>
              <Icon name={passed ? 'passed' : 'close'} />
              <span class="unseen">{passed ? 'Met: ' : 'Not met: '}</span>
              <code>{printable(text)}</code>
              <span class="cause"> {printable(actual)}</span>
            </button>
          </li>
        ))}
    </ul>
  </section>
));
