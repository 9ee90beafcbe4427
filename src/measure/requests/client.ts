/** Sends marked requests to the service on loopback, and joins each response to what the agent saw. */
import http from 'node:http';
import https from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Recording } from '../recording.ts';
import { type Call, type Server, urlOf } from './targets.ts';
import { type Visit, visitSchema } from './visit.ts';

const BUDGET_MS = 45_000;
const TIMEOUT_MS = 5000;
/** The first proof initialises the dispatcher, and the first request after it the filters. */
const COLD_TIMEOUT_MS = 30_000;
const AT_ONCE = 4;
/** A slow request gives up its turn, so that a few hanging routes do not use up the budget of all. */
const TURN_MS = 2500;
/** Each of these may hold one of the server's threads for good. */
const MOST_TIMEOUTS = 60;

const metSchema = z.object({ visits: z.array(visitSchema) });

export class Client {
  private readonly plain = new http.Agent({ keepAlive: true });
  /** The certificate is made out to the service's public name, and the peer is this machine. */
  private readonly tls = new https.Agent({ keepAlive: true, rejectUnauthorized: false });
  /** The servers on which the stop is proven. No other gets a request. */
  private readonly agents = new Map<Server, http.Agent>();
  private readonly seen = new Map<string, Visit>();
  /** Set once the first request is over. */
  private deadline = Number.POSITIVE_INFINITY;
  private sent = 0;
  private timeouts = 0;

  constructor(
    private readonly mark: string,
    private readonly recording: Recording,
    private readonly isReactive: boolean,
  ) {}

  /** Whether the agent showed that it stops requests on this server. */
  async prove(server: Server): Promise<boolean> {
    for (const agent of server.port > 0 ? [this.plain, this.tls] : []) {
      if (await this.proves(server, agent)) return !!this.agents.set(server, agent);
    }
    return false;
  }

  /** The visits, in the order of the calls. */
  async round(calls: Call[]): Promise<Visit[]> {
    const responses: Promise<Visit>[] = [];
    const work = async (): Promise<void> => {
      for (let call = calls[responses.length]; call; call = calls[responses.length]) {
        const response = this.ask(call);
        responses.push(response);
        await Promise.race([response, sleep(TURN_MS, undefined, { ref: false })]);
      }
    };
    // More requests would only queue behind the classes that the first one loads.
    if (calls[0] && this.deadline === Number.POSITIVE_INFINITY) {
      responses.push(Promise.resolve(await this.ask(calls[0], COLD_TIMEOUT_MS)));
      this.deadline = performance.now() + BUDGET_MS;
    }
    await Promise.all(Array.from({ length: AT_ONCE }, work));
    const visits = await Promise.all(responses);
    const [proven] = this.agents;
    // The agent writes what it saw when it gets a proof. Without one, nothing more is sent.
    if (proven && visits.some(({ id }) => id) && !(await this.proves(...proven))) this.agents.clear();
    return visits.map((visit) => ({
      ...visit,
      ...(this.agents.size > 0 ? this.seen.get(visit.id ?? '') : { failed: visit.failed ?? 'error' }),
    }));
  }

  close(): void {
    this.plain.destroy();
    this.tls.destroy();
  }

  private async ask(call: Call, timeoutMs = TIMEOUT_MS): Promise<Visit> {
    const agent = this.agents.get(call.server);
    if (!agent) return { failed: 'error' };
    if (performance.now() > this.deadline || this.timeouts >= MOST_TIMEOUTS) return { failed: 'budget' };
    const first = await this.send(call, agent, timeoutMs);
    // A server may close a connection just as it is used again.
    const visit = first.failed === 'error' ? await this.send(call, agent, timeoutMs) : first;
    if (visit.failed === 'timeout') this.timeouts++;
    return visit;
  }

  /** A proof is stopped before the first filter. Its path is nobody's, and its method changes nothing. */
  private async proves(server: Server, agent: http.Agent): Promise<boolean> {
    const call = { server, method: 'OPTIONS', url: urlOf(server, '/bootgate-proof'), asks: ['proof'] };
    const { id = '' } = await this.send(call, agent, COLD_TIMEOUT_MS);
    this.seen.clear();
    const { extra } = this.recording.read();
    for (let at = extra.length - 1; extra[at]?.t === 'met'; at--) {
      for (const visit of metSchema.parse(extra.pop()).visits) this.seen.set(visit.id, visit);
    }
    return this.seen.get(id)?.proven === true;
  }

  private send(call: Call, agent: http.Agent, timeoutMs: number): Promise<Visit> {
    const id = `${++this.sent}`;
    // Nothing reads a stopped request to its end, and WebFlux may then leave the connection's next one unanswered.
    const connection = this.isReactive ? 'close' : 'keep-alive';
    const headers = {
      accept: '*/*',
      connection,
      ...call.headers,
      'x-bootgate': [this.mark, id, ...(call.asks ?? [])].join(' '),
    };
    const signal = AbortSignal.timeout(timeoutMs);
    const place = { host: '127.0.0.1', port: call.server.port, path: call.url };
    return new Promise<Visit>((resolve, reject) => {
      const client = agent === this.tls ? https : http;
      const request = client.request({ ...place, method: call.method, headers, agent, signal }, (response) => {
        const wantsTls = agent !== this.tls && /^https:\/\/127\.0\.0\.1[:/]/.test(response.headers.location ?? '');
        const visit = { id, status: response.statusCode, headerNames: Object.keys(response.headers), wantsTls };
        response
          .on('end', () => resolve(visit))
          .on('error', reject)
          .resume();
      });
      request.on('error', reject).end(call.body);
    }).catch((): Visit => ({ id, failed: signal.aborted ? 'timeout' : 'error' }));
  }
}
