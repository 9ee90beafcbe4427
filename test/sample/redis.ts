import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { execa } from 'execa';

export interface Redis {
  port: number;
  /** Runs one command through `redis-cli` and returns its reply. */
  command(...words: string[]): Promise<string>;
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts an empty `redis-server` on loopback that writes nothing to disk. */
export async function startRedis(executable = 'redis-server'): Promise<Redis> {
  const port = await freePort();
  const server = execa(executable, ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], { reject: false });
  await new Promise<void>((resolve, reject) => {
    server.stdout.on('data', (chunk) => `${chunk}`.includes('Ready to accept connections') && resolve());
    server.then((result) => reject(new Error(`redis-server did not start: ${result.stdout || result.message}`)));
  });
  return {
    port,
    command: async (...words) => (await execa('redis-cli', ['-h', '127.0.0.1', '-p', `${port}`, ...words])).stdout,
    stop: async () => {
      server.kill();
      await server;
    },
  };
}
