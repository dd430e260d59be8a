// The colours of the drawings. They go in attributes, not in CSS, because word processors read no CSS in an SVG.

/** For the SVG. Each passes 4.5:1 against white but `rule` and `box`, which never carry text. */
export const PAPER = {
  paper: '#ffffff',
  box: '#f6f8fa',
  rule: '#d1d9e0',
  muted: '#59636e',
  text: '#1f2328',
  root: '#6639ba',
  forwarding: '#1a7f37',
  learning: '#0969da',
  listening: '#8a6500',
  blocking: '#bc4c00',
  danger: '#cf222e',
  loop: '#b3248a',
};

export type Colour = keyof typeof PAPER;
export type Palette = Record<Colour, string>;

/** On the page, whose style sheet sets these for each theme. */
export const THEMED = Object.fromEntries(Object.keys(PAPER).map((name) => [name, `var(--${name})`])) as Palette;
