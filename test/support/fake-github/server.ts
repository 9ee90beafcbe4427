import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { describedReply, requestViolations } from './contract.ts';
import type { Reply, Request, State } from './state.ts';

function lineOf({ method, url }: Request): string {
  return `${method} ${url.pathname}${url.search}`;
}

function withFaults(state: State, request: Request, answer: (request: Request) => Reply): Reply {
  const line = lineOf(request);
  const fault = state.faults.find(({ on, times }) => times > 0 && on.test(line));
  if (!fault) return answer(request);
  fault.times--;
  if (fault.cut) return { ...answer(request), cut: true };
  if (fault.afterwards) answer(request);
  return { body: { message: 'Server Error' }, ...fault };
}

/** Counts a REST request, and holds it and its reply to GitHub's description. */
function withContract(state: State, request: Request, given: Reply): Reply {
  if (!request.url.pathname.startsWith('/repos/')) return given;
  const line = lineOf(request);
  const { reply, violations } = describedReply(request, given);
  state.restCalls.push(line);
  state.violations.push(...[...requestViolations(request), ...violations].map((each) => `${line}: ${each}`));
  return reply;
}

/** Serves on a free loopback port. */
export async function serve(state: State, answer: (request: Request) => Reply) {
  const server = createServer(async (incoming, response) => {
    const url = new URL(incoming.url ?? '', `http://${incoming.headers.host}`);
    const request = { method: incoming.method ?? '', url, headers: incoming.headers, body: await buffer(incoming) };
    const { status, body, headers, cut } = withContract(state, request, withFaults(state, request, answer));
    const type = body === undefined ? {} : { 'content-type': 'application/json' };
    // One connection a request: a kept one could time out just as a slow client uses it again.
    response.writeHead(status, { ...type, date: state.now().toUTCString(), connection: 'close', ...headers });
    const bytes = body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body);
    if (cut) response.write(bytes.slice(0, bytes.length >> 1), () => response.destroy());
    else response.end(bytes);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close };
}
