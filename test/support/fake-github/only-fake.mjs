// Preloaded into the Action under test. Every client, fetch included, connects through this method.
import { existsSync, promises, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Socket } from 'node:net';

const allowed = process.env.GITHUB_FAKE_HOSTS.split(',');
const connect = Socket.prototype.connect;
const { mkdtemp } = promises;
const folders = [];

promises.mkdtemp = async (...args) => {
  const folder = await mkdtemp(...args);
  folders.push(folder);
  return folder;
};
syncBuiltinESMExports();

/** Whether a service that this very process has booted, and not yet stopped, recorded the port as its own. */
function isOwnService({ host, port }) {
  const recordings = folders.map((folder) => `${folder}/recording.jsonl`).filter((file) => existsSync(file));
  return host === '127.0.0.1' && recordings.some((file) => readFileSync(file, 'utf8').includes(`"port":"${port}"`));
}

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const target = typeof first === 'object' ? `${first.path ?? first.host}:${first.port}` : `${second}:${first}`;
  if (allowed.includes(target) || isOwnService(first)) return connect.apply(this, args);
  // An error could be caught and retried, and the test would never know.
  console.error(
    `The Action tried to reach ${target}, which is neither the fake GitHub nor the service that it booted.`,
  );
  process.exit(70);
};
