import type { Refusal } from './dry.ts';
import { say, type Text } from './text.ts';

export function describeRefusal({ action, host, port, by }: Refusal): Text {
  if (action === 'listen') return say`${by} tried to open a port, which a dry boot refuses.`;
  const address = port === undefined ? host : `${host.includes(':') ? `[${host}]` : host}:${port}`;
  return say`${by} tried to connect to ${address}, which a dry boot refuses.`;
}

export function wayPastRefusal({ host }: Refusal): Text {
  return say`If that is safe, allow it with ${`--dry-allow-host ${host}`} or the Action's ${'dry-allow-hosts'}; or switch it off with a service argument.`;
}
