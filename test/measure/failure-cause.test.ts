import { expect, it } from 'vitest';
import { failureCause } from '../../src/measure/failure-cause.ts';

const NO_DIALECT = 'org.hibernate.HibernateException: Unable to determine Dialect without JDBC metadata';
const FAILED = 'org.postgresql.util.PSQLException: The connection attempt failed.';
const UNKNOWN_HOST = 'java.net.UnknownHostException: tracing.invalid';

it.each([
  ['connection-refused', `${UNKNOWN_HOST}\njava.net.ConnectException: Connection refused`],
  ['connection-refused', 'java.net.SocketTimeoutException: Connect timed out'],
  ['connection-refused', FAILED],
  ['exception', `${FAILED}\nCaused by: ${UNKNOWN_HOST}`],
  ['exception', 'HikariPool-1 - Starting...'],
])('a missing dialect is put down to %s when the log says %j', (reason, log) => {
  expect(failureCause({ recording: { thrown: NO_DIALECT }, log }).reason).toBe(reason);
});
