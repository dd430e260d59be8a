// A run in plain words.
export { describeEvent } from './narrate/event.js';
export { headline } from './narrate/headline.js';
export { outageParts, type OutagePart } from './narrate/outage-parts.js';
export { describeCause, describeTransition } from './narrate/transition.js';
export { stateWord, treeLabel } from './words.js';
