import { bootOnce } from '../../../src/measure/boot.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { plain } from '../../../src/model/text.ts';
import { buildService } from '../../support/service.ts';

const IMPORTS = [
  'org.springframework.beans.factory.annotation',
  'org.springframework.beans.factory.config',
  'org.springframework.boot',
  'org.springframework.boot.autoconfigure',
  'org.springframework.boot.autoconfigure.condition',
  'org.springframework.cache',
  'org.springframework.cache.annotation',
  'org.springframework.context.annotation',
  'org.springframework.scheduling.annotation',
  'org.springframework.stereotype',
];

export const AUTO_CONFIGURATIONS = 'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports';

/** Source files from `{'demo.Name': 'class Name {}'}`, with the package line and Spring's usual imports. */
export function java(classes) {
  const imports = IMPORTS.map((name) => `import ${name}.*;`).join('\n');
  return Object.fromEntries(
    Object.entries(classes).map(([name, body]) => [
      `${name.replaceAll('.', '/')}.java`,
      `package ${name.slice(0, name.lastIndexOf('.'))};\n${imports}\n${body}`,
    ]),
  );
}

export function app(annotations = '@SpringBootApplication') {
  const main = 'public static void main(String[] args) { SpringApplication.run(App.class, args); }';
  return java({ 'demo.App': `${annotations} public class App { ${main} }` });
}

/** The service with some files added or replaced; `undefined` deletes one. */
export function edited(service, files, changes = {}) {
  const kept = Object.entries({ ...service.files, ...files }).filter(([, content]) => content !== undefined);
  return { ...service, ...changes, files: Object.fromEntries(kept) };
}

export async function bootAnew({ args = [], ...service }) {
  const launch = launchOf(
    { jar: await buildService(service) },
    {
      javaArgs: ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '--add-opens=java.base/java.lang=ALL-UNNAMED'],
      serviceArgs: ['--server.port=0', ...args],
    },
  );
  const measurement = await bootOnce(launch);
  if (measurement.failure) throw new Error(`The service did not start: ${measurement.failure.sensitive?.log}`);
  return measurement;
}

/** The findings with their sentences as strings. `alarms` are those that fail or warn. */
export function readable(findings) {
  const all = findings.map((finding) => ({
    ...finding,
    title: plain(finding.title),
    why: plain(finding.why ?? []),
    fix: plain(finding.fix ?? []),
    cascade: (finding.cascade ?? []).map(plain).join('\n'),
  }));
  return {
    all,
    alarms: all.filter(({ level }) => level !== 'note'),
    notes: all.filter(({ level }) => level === 'note'),
  };
}
