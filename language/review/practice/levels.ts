export const LEVELS = {
  cost: { title: 'Cost decides', detail: 'Each root port has a cheaper path than any other' },
  'bridge-id': { title: "The sender's bridge ID decides", detail: 'Two paths tie on cost' },
  'port-id': { title: "The sender's port ID decides", detail: 'Two links to one neighbour tie on cost' },
};

export type Level = keyof typeof LEVELS;
