// The prompts of every platform that is read.
import type { Os } from '../../device/config.js';

export interface Prompt {
  host: string;
  entered: string;
  /** What was entered is configuration, or else a command that prints something. */
  configures: boolean;
  /** Where only one platform has such a prompt, or one family. */
  os?: Os;
}

const NAME = '[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,62}';
const form = (source: string): RegExp => new RegExp(`^ *${source.replaceAll('NAME', NAME)} *(.*)$`, 'u');
const CISCO = form('(NAME)(?:\\(([\\w./<>,-]{1,60})\\))?([#>])');
const CATOS = form('(NAME) ?> \\(enable\\)');
const JUNOS = form('[\\w.-]{1,40}@(NAME)([#>])');
const SHELL = form('(?:[\\w.-]{1,40}@(NAME):\\S{0,200}?|\\[[\\w.-]{1,40}@(NAME) [^\\]]{0,200}\\])[$#]');
const ROUTEROS = form('\\[[\\w.-]{1,40}@([^\\]]{1,64})\\] (?:(\\/[\\w/ -]{0,60})?>|(?=\\/))');
const VRP = form('(?:<(NAME)>|\\[[~*]?([\\p{L}\\p{N}_][\\p{L}\\p{N}_./:-]{0,120})\\])');
const VRP_VIEW =
  /-(?:mst-region|vlan|Vlanif|Vlan-interface|Eth-Trunk|Bridge-Aggregation|port-group|if-range|(?:\w{0,4}|Ten-)(?:Gigabit)?Ethernet|\w{0,5}G(?:ig)?E)[\d/:-]*$/;
const EXEC_COMMAND =
  /^(?:$|(?:sh(?:ow?)?|en\w*|conf\w*|exit|ter\w*|wr\w*|copy|ping|more|ssh|telnet|clear|dir|logout|quit)\b|!)/i;
/** IOS cuts the name in a configuration prompt here. */
const CUT_NAME = 20;

/** `last` is the host of the prompt before. */
export function readPrompt(text: string, last: string | undefined): Prompt | undefined {
  if (!/[#>$\]]/.test(text)) return undefined;
  let match: RegExpExecArray | null;
  if ((match = CATOS.exec(text)))
    return { host: match[1], entered: match[2], configures: /^(set|clear) /i.test(match[2]), os: 'catos' };
  if ((match = CISCO.exec(text))) return ciscoPrompt(match, last);
  if ((match = SHELL.exec(text))) return { host: match[1] ?? match[2], entered: match[3], configures: false };
  if ((match = JUNOS.exec(text))) {
    const [, host, sign, entered] = match;
    const run = /^run +(.*)/.exec(entered)?.[1];
    return { host, entered: run ?? entered, configures: sign === '#' && !run, os: 'junos' };
  }
  if ((match = ROUTEROS.exec(text))) {
    const [, host, menu = '', typed] = match;
    const entered = typed.startsWith('/') ? typed : `${menu} ${typed}`.trim();
    return { host, entered, configures: /\b(add|set|remove) /.test(entered), os: 'routeros' };
  }
  match = VRP.exec(text);
  return match ? vrpPrompt(match, last) : undefined;
}

function ciscoPrompt([, name, mode, sign, entered]: string[], last: string | undefined): Prompt | undefined {
  // ProCurve names its modes `vlan-10` and `eth-1`.
  if (!/^(config|vlan-|eth-)/.test(mode ?? '') || sign !== '#')
    return EXEC_COMMAND.test(entered) || name === last ? { host: name, entered, configures: false } : undefined;
  const host = name.length === CUT_NAME && last?.startsWith(name) ? last : name;
  const shown = /^(?:do +(?=\w)|(?=sho?w? \w))(.*)/i.exec(entered)?.[1];
  return { host, entered: shown ?? entered, configures: shown === undefined };
}

function vrpPrompt([, user, system, entered]: string[], last: string | undefined): Prompt | undefined {
  const host = user ?? system.replace(VRP_VIEW, '');
  const displays = /^dis(?:p\w*)? /i.test(entered);
  // Brackets are common in other text, so the command must be one of theirs.
  const known = user
    ? /^(sys|save|quit|screen-|reset )/i
    : /^(stp|undo|int\w*|vlan|port|sys\w*|quit|region-|instance)\b/i;
  if (!displays && !known.test(entered) && host !== last) return undefined;
  return { host, entered, configures: !user && !displays, os: 'vrp' };
}
