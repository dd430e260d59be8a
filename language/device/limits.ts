// What an import will read. docs/limits.md states these.
const MEGABYTE = 2 ** 20;

export const IMPORT_LIMITS = {
  files: 20_000,
  fileBytes: 16 * MEGABYTE,
  totalBytes: 128 * MEGABYTE,
  /** Of one file, or of all the configurations in one lab file. */
  lines: 1_000_000,
  /** Longer lines are cut: an allowed list of every second VLAN still fits. */
  lineLength: 12_000,
  devices: 10_000,
  /** Of one switch; port numbers have 12 bits. */
  interfaces: 4095,
  /** In one configuration. A line counts for each port of its range, and more where it changes a long VLAN list. */
  settings: 500_000,
  /** Ports on one hub. */
  hubPorts: 256,
  /** YAML and XML. */
  nesting: 64,
  /** YAML tokens or XML tags in one lab file. */
  labTokens: 500_000,
  /** Values of a YAML file once its aliases are written out. */
  labValues: 1_000_000,
} as const;
