// Pings and UplinkFast's dummy multicasts as bytes on the wire.
import type { Network } from '../../network/model.js';
import type { Station } from '../../network/scenario.js';
import type { SentData } from '../../simulation/record/run.js';
import { addressOf } from '../../simulation/traffic/stations.js';
import { bigEndian, CISCO_SNAP, padded, SHORTEST_FRAME, type Bytes } from './bpdu-bytes.js';

const STATION_UPDATE_GROUP = 0x0100_0ccd_cdcd;
const STATION_UPDATE_PID = 0x0115;
const IPV4 = 0x0800;
const ICMP = 1;
const ICMP_TYPES = { echo: 8, 'echo-reply': 0 };
/** The model has no IP addresses, so stations are numbered from 10.0.0.1: hosts first, then switches. */
const FIRST_IP = 0x0a00_0001;

/** RFC 1071, put in at `offset`. */
function withChecksum(bytes: Bytes, offset: number): Bytes {
  let sum = bytes.reduce((total, byte, i) => total + (i % 2 ? byte : byte << 8), 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >> 16);
  return bytes.toSpliced(offset, 2, ...bigEndian(0xffff - sum, 2));
}

function macOfStation({ switches, hosts }: Network, station: Station): number {
  return station.kind === 'host' ? hosts[station.host].mac : switches[station.switch].mac;
}

export function encodeData(network: Network, { kind, number, source, destination, tag }: SentData): Uint8Array {
  const frame = (to: number, from: number, payload: Bytes): Uint8Array =>
    Uint8Array.from(
      padded(
        [...bigEndian(to, 6), ...bigEndian(from, 6), ...(tag ? [0x81, 0x00, ...bigEndian(tag, 2)] : []), ...payload],
        SHORTEST_FRAME,
      ),
    );
  const mac = macOfStation(network, source);
  if (kind === 'station-update') {
    const body = padded([...CISCO_SNAP, ...bigEndian(STATION_UPDATE_PID, 2)], 46);
    return frame(STATION_UPDATE_GROUP, mac + number, [...bigEndian(body.length, 2), ...body]);
  }
  const ip = (station: Station): Bytes => bigEndian(FIRST_IP + addressOf(network, station), 4);
  const icmp = withChecksum([ICMP_TYPES[kind], 0, 0, 0, 0, 1, ...bigEndian(number + 1, 2)], 2);
  const header = [
    0x45,
    0,
    ...bigEndian(20 + icmp.length, 2),
    0,
    0,
    0,
    0,
    64,
    ICMP,
    0,
    0,
    ...ip(source),
    ...ip(destination!),
  ];
  return frame(macOfStation(network, destination!), mac, [...bigEndian(IPV4, 2), ...withChecksum(header, 10), ...icmp]);
}
