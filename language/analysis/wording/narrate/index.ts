// A run in plain words.
export { describeEvent } from './event.js';
export { headline } from './headline.js';
export { outageParts, type OutagePart } from './outage-parts.js';
export { describeCause, describeTransition } from './transition.js';
export { stateWord, treeLabel } from '../words.js';
