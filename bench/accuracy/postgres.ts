import { once } from 'node:events';
import { chown, mkdtemp, rm } from 'node:fs/promises';
import { type AddressInfo, connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';

const NOBODY = 65534;

export interface Database {
  serviceArgs: string[];
  /** Added to every reply of the server. */
  latencyMs: number;
}

/** Runs the work against a new PostgreSQL server on loopback, behind a proxy that adds latency. */
export async function withPostgres<T>(work: (database: Database) => Promise<T>): Promise<T> {
  const { stdout: bin } = await execa`pg_config --bindir`;
  const data = await mkdtemp(join(tmpdir(), 'bootgate-postgres-'));
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (user) await chown(data, user.uid, user.gid);
  const run = execa({ ...user, cwd: data, stdio: 'ignore' });
  const port = await freePort();
  await run`${join(bin, 'initdb')} -D ${data} -U shop -A trust`;
  await run`${join(bin, 'pg_ctl')} -D ${data} -w -o ${`-p ${port} -h 127.0.0.1 -k ${data}`} start`;

  const database: Database = { serviceArgs: [], latencyMs: 0 };
  const proxy = delayingProxy(port, database);
  try {
    const url = `jdbc:postgresql://127.0.0.1:${await listen(proxy)}/postgres?user=shop`;
    database.serviceArgs.push(`--spring.datasource.url=${url}`);
    return await work(database);
  } finally {
    proxy.close();
    await run`${join(bin, 'pg_ctl')} -D ${data} -m immediate stop`;
    await rm(data, { recursive: true, force: true });
  }
}

function delayingProxy(port: number, database: Database): Server {
  return createServer({ noDelay: true }, (client) => {
    const server = connect({ port, host: '127.0.0.1', noDelay: true });
    client.pipe(server);
    server.on('data', (chunk) => {
      if (database.latencyMs === 0) client.write(chunk);
      else setTimeout(() => client.write(chunk), database.latencyMs);
    });
    server.on('error', () => client.destroy());
    client.on('error', () => server.destroy());
    client.on('close', () => server.destroy());
  });
}

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

async function freePort(): Promise<number> {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}
