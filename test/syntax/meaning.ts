/** A network without where and how its parts are written. */
export function meaningOf(network) {
  const LAYOUT = ['place', 'written', 'text'];
  return network && JSON.parse(JSON.stringify(network, (key, value) => (LAYOUT.includes(key) ? undefined : value)));
}
