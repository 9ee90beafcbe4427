/** What the agent tells about where to send requests. It holds resolved paths, so no measurement keeps it. */
import { z } from 'zod';
import type { Route } from '../../model/effects.ts';

const serverSchema = z.object({
  context: z.string(),
  port: z.coerce.number().catch(-1),
  contextPath: z.string().default(''),
  dispatcherPath: z.string().default(''),
  /** WebFlux's counterpart of the context path. */
  basePaths: z.array(z.string()).default([]),
  /** The class-path folders that resource handlers serve. `stored` is the pattern without the values of settings. */
  folders: z.array(z.object({ pattern: z.string(), stored: z.string(), folder: z.string() })),
  /** The beans of the security filter chains, by the identity of each of their filters. */
  chains: z.record(z.string(), z.string()),
});
export type Server = z.infer<typeof serverSchema>;

/** The conditions are as a mapping writes them: `draft`, `!draft`, `kind=sale` or `kind!=sale`. */
const targetSchema = z.object({
  path: z.string(),
  params: z.array(z.string()),
  headers: z.array(z.string()),
  consumes: z.array(z.string()),
});
export type Target = z.infer<typeof targetSchema>;

/** The part of the agent's `http` record that only a boot with requests has. */
export const targetsSchema = z.object({
  servers: z.array(serverSchema),
  routes: z.array(z.object({ target: targetSchema })),
});

/** A request, less its mark. */
export interface Call {
  server: Server;
  method: string;
  /** With the context path and the query. */
  url: string;
  headers?: Record<string, string>;
  body?: string;
  /** Words for the agent. `user` signs the request in, and `token` takes it past the CSRF check. */
  asks?: string[];
}

/** The first of these that a variable's regular expression takes is its value. */
const VALUES = ['1', 'a', 'A', 'a1', 'a.a', 'a-a', 'v1', '2020-01-01', '11111111-1111-1111-1111-111111111111'];
/** A multipart body is parsed before the handler is looked for, so it cannot be empty as the others are. */
const ONE_PART = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n--b--\r\n';
const VARIABLE = /\{\*?[^{}:]*(?::((?:[^{}]|\{[^{}]*\})*))?\}|\*+|\?/g;

/** A request that the route's mapping takes. */
export function callFor(server: Server, { kind }: Pick<Route, 'kind'>, target: Target, method: string): Call {
  const query = new URLSearchParams(required(target.params)).toString();
  const call = { server, method, url: urlOf(server, samplePath(target.path), kind) + (query && `?${query}`) };
  const headers = Object.fromEntries(required(target.headers));
  const consumed = target.consumes.find((type) => !type.startsWith('!'));
  if (!consumed && !['POST', 'PUT', 'PATCH'].includes(method)) return { ...call, headers };
  const type = (consumed ?? '*/*').replace('*/', 'application/').replace('*+', 'a+').replace('*', 'json');
  return type.startsWith('multipart/')
    ? { ...call, headers: { ...headers, 'content-type': `${type};boundary=b` }, body: ONE_PART }
    : { ...call, headers: { ...headers, 'content-type': type }, body: '' };
}

export function urlOf(server: Server, path: string, kind?: Route['kind']): string {
  const root = (server.basePaths[0] ?? server.contextPath).replace(/\/$/, '');
  return encodeURI(`${root}${kind === 'servlet' ? '' : server.dispatcherPath}${path}`).replaceAll('#', '%23');
}

/** A path that the pattern stands for. */
export function samplePath(pattern: string): string {
  return pattern.replace(VARIABLE, (_, expression?: string) => (expression ? valueFor(expression) : '1'));
}

function valueFor(expression: string): string {
  const counts = [...expression.matchAll(/\{(\d{1,2})/g)].map(([, count]) => Number(count));
  const repeated = counts.flatMap((count) => ['1', 'a', 'A'].map((letter) => letter.repeat(count)));
  const literals = expression.replaceAll('\\.', '.').match(/[\w.-]+/g) ?? [];
  try {
    const whole = new RegExp(`^(?:${expression})$`);
    return [...VALUES, ...repeated, ...literals].find((value) => whole.test(value)) ?? '1';
  } catch {
    return '1'; // Java's regular expressions have more than JavaScript's.
  }
}

function required(conditions: string[]): [string, string][] {
  return conditions.flatMap((condition): [string, string][] => {
    const [, name, value = '1'] = /^([^!=]+)(?:=(.*))?$/s.exec(condition) ?? [];
    return name ? [[name, value]] : [];
  });
}
