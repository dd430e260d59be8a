/** A root pair, with an access switch on vPC 10, a server on vPC 20, and a host on each of the three switches. */
export function peers({
  network = '',
  priorities = [4096, 4096],
  domain = 'vpc-domain 1',
  both = '',
  n1 = '',
  n2 = '',
  leg2 = '',
  keepalive = true,
} = {}) {
  const ports = (leg = '') => `port e1 { vpc 10 ${leg} }  port e2 { vpc 20  portfast }  port e9 { portfast }`;
  return `network { protocol rapid-pvst ${network} }
    switch N1 { ${domain} ${both} ${n1} priority ${priorities[0]} ${ports()} }
    switch N2 { ${domain} ${both} ${n2} priority ${priorities[1]} ${ports(leg2)} }
    switch Access { port e1, e2 { channel-group 1 }  port e9 { portfast } }
    host PC, Server, Orphan1, Orphan2
    link Peer N1:Po1 -- N2:Po1 { members 2  peer-link }
    ${keepalive ? 'link Keepalive N1:mgmt0 -- N2:mgmt0 { keepalive }' : ''}
    link Leg1 Access:e1 -- N1:e1
    link Leg2 Access:e2 -- N2:e1
    link Nic1 Server -- N1:e2
    link Nic2 Server -- N2:e2
    link Access:e9 -- PC
    link N1:e9 -- Orphan1
    link N2:e9 -- Orphan2
  `;
}
