import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchDirectory } from '../cli/run.ts';

/** With this file the JVM asks no name server, whatever the guard does. */
const HOSTS = join(scratchDirectory('bootgate-hosts-'), 'hosts');
writeFileSync(HOSTS, '127.0.0.1 localhost config.test\n');

/** Listens for TCP and UDP on one loopback port. `javaArgs` make the shop's `Dialler` try it. */
export async function startListener() {
  let contacts = 0;
  const server = createServer((socket) => {
    contacts++;
    socket.on('error', () => {}).resume();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const datagrams = createSocket('udp4', () => contacts++);
  await once(datagrams.bind(port, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    datagrams.close();
  });
  return { port, contacts: () => contacts, javaArgs: [`-Ddial.port=${port}`, `-Djdk.net.hosts.file=${HOSTS}`] };
}
