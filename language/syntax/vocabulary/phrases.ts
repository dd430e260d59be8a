// The keywords that are not settings, each with its form and an example, for messages, completion and hovers.

export interface Phrase {
  word: string;
  form: string;
  example: string;
  summary: string;
}

function phrases(...rows: [form: string, example: string, summary: string][]): ReadonlyMap<string, Phrase> {
  const all = rows.map(([form, example, summary]) => ({ word: form.split(' ')[0], form, example, summary }));
  return new Map(all.map((phrase) => [phrase.word, phrase]));
}

// prettier-ignore
export const STATEMENTS = phrases(
  ['switch NAME[, NAME…] [{ … }]', 'switch A { priority 4096 }', 'One or more switches, with their settings in braces.'],
  ['link [NAME] END -- END [{ … }]', 'link L1 A -- B', 'A cable. An end is a switch, SWITCH:PORT or a host.'],
  ['host NAME[, NAME…] [{ … }]', 'host PC { vlan 10 }', 'An end station, which can ping and be pinged.'],
  ['segment NAME END, END[, END…] [{ … }]', 'segment Hub A, B, C', "A hub or other shared medium. Losing one end leaves the others' carrier up."],
  ['network ["title"] { … }', 'network { protocol rapid-pvst }', 'The VLANs that exist, and defaults for the settings of every switch.'],
  ['region NAME { … }', 'region Campus { instance 1 vlans 10,20 }', 'An MST region: its name, revision and instances.'],
  ['scenario "title" { … }', 'scenario "L1 is cut" { at 10s fail L1 }', 'Events, traffic and expectations, run from the settled network.'],
  ['expect CLAIM', 'expect root A', 'A claim that is checked: about the settled network, or in a scenario about its end or about the time after `at`.'],
);

// prettier-ignore
export const EVENTS = phrases(
  ['fail TARGET', 'at 10s fail L1', 'A link or one member of a channel loses carrier at both ends, a switch loses power, or a port is shut.'],
  ['restore TARGET', 'at 60s restore L1', 'Undoes `fail`, `silence`, `lose` and `down`, and clears an error-disabled port.'],
  ['silence TARGET [from SWITCH]', 'at 10s silence L1 from A', 'Frames are lost but carrier stays up: both ways, or only those that one switch sends.'],
  ['lose N% on TARGET', 'at 10s lose 30% on L1', 'That share of frames is lost at random.'],
  ['set TARGET { … }', 'at 10s set A { priority 0 }', 'Changes settings of a switch, port or link in mid-run.'],
);

// prettier-ignore
export const STEPS: ReadonlyMap<string, Phrase> = new Map([
  ...phrases(['at TIME EVENT', 'at 10s fail L1', 'When an event happens, or when a claim must hold.']),
  ...EVENTS,
  ...phrases(
    ['ping X -> Y [every TIME]', 'ping PC -> Server every 1s', 'Echo and reply through the MAC tables for the whole run, each second by default.'],
    ['start cold', 'start cold', 'The clock starts at power-on instead of with the network settled.'],
    ['until TIME', 'until 120s', 'Ends the run at this time. Without it, the run ends when nothing more can change.'],
    ['seed N', 'seed 7', 'Draws timer phases and losses from this seed. Without it, the first event falls halfway between two hellos.'],
  ),
  ['expect', STATEMENTS.get('expect')!],
]);

// prettier-ignore
export const CLAIMS = phrases(
  ['root SWITCH', 'expect root A', 'That switch is the root for every switch that can reach it.'],
  ['converged within TIME', 'expect converged within 30s', 'No port changes state later than this after the last event.'],
  ['outage [X -> Y] under TIME', 'expect outage under 5s', 'No two switches that cables still join are cut off for this long; or pings from X to Y never go unanswered for this long.'],
  ['no loop', 'expect no loop', 'No cycle of forwarding ports ever forms.'],
  ['loop', 'expect loop', 'A cycle of forwarding ports forms.'],
);

// prettier-ignore
export const REACH_CLAIMS = phrases(
  ['reaches Y', 'expect PC reaches Server', 'A forwarding path joins the two in their VLAN.'],
  ['cannot reach Y', 'expect PC cannot reach Server', 'No forwarding path joins the two in their VLAN.'],
);

// prettier-ignore
export const PREFIXES = phrases(
  ['vlan LIST', 'vlan 10,20 priority 4096', 'What follows holds only in the trees of these VLANs, under pvst and rapid-pvst.'],
  ['instance N', 'instance 1 priority 4096', 'What follows holds only in this MST instance. Instance 0 is the common tree.'],
);

// prettier-ignore
export const PORT = phrases(
  ['port NAME[, NAME…] { … }', 'port Gi0/1 { cost 19 }', 'Settings of one or more ports. A port without settings needs no declaration.'],
).get('port')!;

// prettier-ignore
export const ROLES: ReadonlyMap<string, string> = new Map([
  ['root', "The switch's best path to the root."],
  ['designated', 'The port that offers the best path to the root on its link.'],
  ['alternate', 'Blocked, because another switch offers a better path on its link. It stands in if the root port is lost.'],
  ['backup', 'Blocked, because another port of the same switch is designated on its link.'],
  ['master', "In an MST instance: the region's way out toward the common root."],
  ['disabled', 'Down, shut or error-disabled.'],
]);

// prettier-ignore
export const STATES: ReadonlyMap<string, string> = new Map([
  ['blocking', 'Passes no traffic and learns no addresses, but still hears BPDUs.'],
  ['discarding', 'What the rapid protocols call blocking.'],
  ['listening', 'On its way to forwarding: passes no traffic and learns no addresses yet.'],
  ['learning', 'On its way to forwarding: learns addresses but passes no traffic yet.'],
  ['forwarding', 'Passes traffic.'],
]);
