import type { Activity, SampledFrame } from '../model/profile.ts';

// Each pattern is matched against `class#method`.
const LOADING = /^java\.lang\.(ClassLoader#(loadClass|defineClass)|Class#(forName|getDeclared\w+0))/;
const JDBC =
  /^(javax?\.sql|com\.zaxxer\.hikari|org\.(h2|hsqldb|postgresql|sqlite|apache\.derby)|com\.mysql)\.|\.jdbc\d?\./;
const SLEEPING = /^java\.lang\.Thread#sleep/;
const WAITING = /\.Unsafe#park$|^java\.lang\.Object#wait/;
const PAUSING = /^java\.util\.concurrent\.locks\.LockSupport#park(Nanos|Until)$/;
const SOCKET = /^java\.net\.\w*(Socket|Inet\d?Address)|^sun\.nio\.ch\.(Net#|\w*(Socket|Selector|Datagram))/;
const FILE = /^java\.io\.(File|RandomAccessFile)|^java\.nio\.file\.Files#|^sun\.nio\.(fs\.|ch\.File)|\.zip\.ZipFile/;
/** These leave the socket to a thread of their own, so their caller is seen waiting for that thread. */
const NETWORK_CLIENT = new RegExp(
  `^(${[
    'io.lettuce|org.redisson|io.netty|io.grpc|io.r2dbc|jdk.internal.net.http|okhttp3|org.apache.(hc|http|kafka)',
    'org.springframework.(http.client|data.redis)|com.(mongodb|rabbitmq|datastax)|software.amazon.awssdk',
  ]
    .join('|')
    .replaceAll('.', '\\.')})\\.`,
);
const PLATFORM = /^(java|jdk|sun)\./;

const nameOf = (frame: SampledFrame): string => `${frame.class}#${frame.method}`;

/**
 * What the innermost line of the service's code is doing. Frames around it do not count: a row mapper that sleeps is
 * sleeping, although JDBC called it. Likewise a static initialiser's work is not class loading.
 */
export function activityOf(frames: SampledFrame[], blocked: boolean): Activity {
  const calls = frames.slice(frames.findLastIndex((frame) => frame.owner === 'own') + 1).map(nameOf);
  const inJdk = calls.slice(calls.findLastIndex((call) => !PLATFORM.test(call)) + 1);
  const sinceInitialiser = calls.slice(calls.findLastIndex((call) => call.endsWith('#<clinit>')) + 1);
  const has = (some: string[], pattern: RegExp) => some.some((call) => pattern.test(call));

  if (has(sinceInitialiser, LOADING)) return 'class-loading';
  if (has(calls, JDBC)) return 'jdbc';
  if (has(inJdk, SLEEPING) || PAUSING.test(inJdk[0] ?? '')) return 'sleep';
  if (blocked) return 'lock';
  if (has(inJdk, SOCKET)) return 'socket';
  if (has(inJdk, WAITING)) return has(calls, NETWORK_CLIENT) ? 'socket' : 'lock';
  return has(inJdk, FILE) ? 'file' : 'computing';
}
