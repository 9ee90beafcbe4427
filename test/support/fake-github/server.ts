import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { Reply, Request, State } from './state.ts';

function withFaults(state: State, request: Request, answer: (request: Request) => Reply): Reply {
  const line = `${request.method} ${request.url.pathname}${request.url.search}`;
  if (request.url.pathname.startsWith('/repos/')) state.restCalls.push(line);
  const fault = state.faults.find(({ on, times }) => times > 0 && on.test(line));
  if (!fault) return answer(request);
  fault.times--;
  if (fault.afterwards) answer(request);
  return { body: { message: 'Server Error' }, ...fault };
}

/** Serves on a free loopback port. */
export async function serve(state: State, answer: (request: Request) => Reply) {
  const server = createServer(async (incoming, response) => {
    const url = new URL(incoming.url ?? '', `http://${incoming.headers.host}`);
    const request = { method: incoming.method ?? '', url, headers: incoming.headers, body: await buffer(incoming) };
    const { status, body, headers } = withFaults(state, request, answer);
    const type = body === undefined ? {} : { 'content-type': 'application/json' };
    // One connection a request: a kept one could time out just as a slow client uses it again.
    response.writeHead(status, { ...type, date: state.now().toUTCString(), connection: 'close', ...headers });
    response.end(body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close };
}
