// Why a switch is or is not the root, and why a port has its role: the editor's hovers and `rootward explain`.
export { explainLink } from './link.js';
export { explainPort } from './port.js';
export { explainSwitch } from './switch.js';
