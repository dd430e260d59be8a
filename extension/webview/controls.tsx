import type { VNode } from 'preact';
import { printable } from '../../language/base/plain-text.js';
import { SYMBOL_WIDTH, type LegendEntry } from '../../language/report/timeline/drawing/legend.js';
import { pure } from '../../language/report/timeline/drawing/pure.js';

const ICONS = {
  play: 'M5 3v10l8-5z',
  pause: 'M4.5 3.5h2v9h-2zM9.5 3.5h2v9h-2z',
  previous: 'M4 3.5v9M12 3.5v9L6 8z',
  next: 'M12 3.5v9M4 3.5v9L10 8z',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  target: 'M8 1.5v3M8 11.5v3M1.5 8h3M11.5 8h3M8 4.5a3.5 3.5 0 1 0 0 7a3.5 3.5 0 1 0 0-7',
  taller: 'M8 2v12M5 5l3-3 3 3M5 11l3 3 3-3',
  close: 'M4 4l8 8M12 4l-8 8',
  back: 'M13 8H3M7 4L3 8l4 4',
  passed: 'M3 8.5l3.5 3.5L13 4.5',
};

const FILLED = new Set(['play', 'pause', 'previous', 'next']);

export function Icon({ name }: { name: keyof typeof ICONS }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} fill={FILLED.has(name) ? 'currentColor' : 'none'} />
    </svg>
  );
}

interface IconButtonProps {
  icon: keyof typeof ICONS;
  label: string;
  /** The key that does the same. */
  shortcut?: string;
  primary?: boolean;
  pressed?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, shortcut, primary, pressed, onClick }: IconButtonProps): VNode {
  return (
    <button
      class={primary ? 'square primary' : 'square'}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function ColumnHeads({ titles }: { titles: string[] }): VNode {
  return (
    <thead>
      <tr>
        {titles.map((title) => (
          <th scope="col">{printable(title)}</th>
        ))}
      </tr>
    </thead>
  );
}

interface ExportLinksProps<Format> {
  formats: readonly (readonly [format: Format, name: string, meaning?: string])[];
  onExport(format: Format): void;
}

export function ExportLinks<Format>({ formats, onExport }: ExportLinksProps<Format>): VNode {
  return (
    <>
      <span class="hint" aria-hidden="true">
        Export
      </span>
      {formats.map(([format, name, meaning]) => (
        <button class="link" aria-label={`Export ${name}`} title={meaning} onClick={() => onExport(format)}>
          {name}
        </button>
      ))}
    </>
  );
}

export const Legend = pure(({ keys }: { keys: LegendEntry[] }) => (
  <ul class="legend" aria-label="Legend">
    {keys.map(({ shape, words }) => (
      <li>
        <svg width={SYMBOL_WIDTH} height={18} viewBox={`${-SYMBOL_WIDTH / 2} -9 ${SYMBOL_WIDTH} 18`} aria-hidden="true">
          {shape}
        </svg>
        {words}
      </li>
    ))}
  </ul>
));

/** Runs what a plain key press is bound to, and leaves other keys to the browser and to VS Code. */
export function onKeys(bindings: Record<string, (event: KeyboardEvent) => void>): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(bindings, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    bindings[event.key](event);
  };
}
