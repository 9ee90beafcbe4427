// Preloaded into the Action under test. Every client, fetch included, connects through this method.
import { Socket } from 'node:net';

const allowed = process.env.GITHUB_FAKE_HOSTS.split(',');
const connect = Socket.prototype.connect;

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const target = typeof first === 'object' ? `${first.path ?? first.host}:${first.port}` : `${second}:${first}`;
  if (allowed.includes(target)) return connect.apply(this, args);
  // An error could be caught and retried, and the test would never know.
  console.error(`The Action tried to reach ${target}, which is not the fake GitHub.`);
  process.exit(70);
};
