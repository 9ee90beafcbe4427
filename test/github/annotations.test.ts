import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { annotate } from '../../src/github/annotations.ts';
import { launchOf } from '../../src/model/launch.ts';
import { scratchDirectory } from '../cli/run.ts';

const root = scratchDirectory();

function finding(level, file, line, more = {}) {
  return { kind: 'setting-missing', level, title: [level], evidence: { place: { file, line } }, ...more };
}

test("a finding about a key marks its line in the service's own file", async () => {
  for (const path of [
    'billing/src/main/resources/application.yml',
    'shop/src/main/resources/application.yml',
    'shop/src/main/resources/config/application.yml',
    'shop/target/classes/application.yml',
    'shop/build/resources/main/application.yml',
  ]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), 'a:\r\n  b: 1\r\n  c: 2\r\n');
  }
  const findings = [
    finding('fail', 'application.yml', 2),
    finding('warn', 'config/application.yml', 9),
    finding('note', 'application.yml', 3, { prominent: true }),
    finding('note', 'application.yml', 3),
    finding('fail', 'absent.yml', 1),
  ];
  const written = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await annotate(
    { checkout: { root } },
    { findings, verdict: 'fail' },
    launchOf({ jar: join(root, 'shop/target/shop.jar') }),
  );
  const commands = written.mock.calls.map(([line]) => String(line).trim());
  written.mockRestore();

  expect(commands).toEqual([
    '::error title=Bootgate,file=shop/src/main/resources/application.yml,line=2::fail',
    '::warning title=Bootgate,file=shop/src/main/resources/config/application.yml,line=3::warn',
    '::notice title=Bootgate,file=shop/src/main/resources/application.yml,line=3::note',
  ]);
});
