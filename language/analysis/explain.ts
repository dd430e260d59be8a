// Why a switch is or is not the root, and why a port has its role: the editor's hovers and `rootward explain`.
export { explainLink } from './explain/link.js';
export { explainPort } from './explain/port.js';
export { explainSwitch } from './explain/switch.js';
