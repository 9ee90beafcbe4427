import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const cleanUps = new Set<() => void>();

/** Runs `cleanUp` if Bootgate is cancelled or exits. The returned function withdraws it. */
export function onCancel(cleanUp: () => void): () => void {
  if (cleanUps.size === 0) listen('on');
  cleanUps.add(cleanUp);
  return () => {
    if (cleanUps.delete(cleanUp) && cleanUps.size === 0) listen('off');
  };
}

/**
 * No handler runs when Bootgate is killed outright. So a shell waits on a pipe from this process, and ends
 * the group when the pipe closes without a word. The returned function dismisses it.
 */
export function killGroupIfOrphaned(group: number): () => void {
  if (process.platform === 'win32') return () => {};
  const watchdog = spawn('/bin/sh', ['-c', 'read word || kill -9 "-$0"', `${group}`], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: {},
  });
  watchdog.on('error', () => {}).unref();
  (watchdog.stdin as Socket).on('error', () => {}).unref();
  return () => watchdog.stdin.end('dismissed\n');
}

function listen(method: 'on' | 'off'): void {
  for (const signal of SIGNALS) process[method](signal, cancel);
  process[method]('exit', cleanUpAll);
}

function cleanUpAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
  cleanUps.clear();
  listen('off');
}

function cancel(signal: NodeJS.Signals): void {
  cleanUpAll();
  // Without our listener the signal has its usual effect.
  process.kill(process.pid, signal);
}
