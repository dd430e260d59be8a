// All that the importer may know of the platforms.
export { parseList } from './common/values.js';
export { interfaceName } from './ios/values.js';
export { isTemplate, readCaptures, readLabConfig } from './log/captures.js';
export { FACTORY_NAME } from './log/sections.js';
export { PLATFORMS } from './platforms.js';
