/** What the walk stores of a service that is hard on it, and what it leaves alone. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { plain } from '../../../src/model/text.ts';
import { cliIn, scratchDirectory } from '../../cli/run.ts';
import { buildService } from '../../support/service.ts';
import { sources } from '../effects/running.ts';

const TOUCH = 'new java.io.File("touched").mkdir();';
const directory = scratchDirectory();
const cli = cliIn(directory);

async function measure(policy: string) {
  const jar = await buildService({
    libraries: {
      'acme-vault-1.0': {
        files: sources({
          'acme.Vault':
            'public class Vault { int maxCode = 471147114; boolean open = true; public void setOpen(boolean open) {} }',
        }),
      },
      'acme-pool-1.0': {
        files: sources({
          'acme.Pool': 'public class Pool { int maxSize = 12; int port = 471147114; long tokenTimeout = 471147114; }',
        }),
      },
    },
    files: sources({
      'demo.Beans': `import java.util.*; @Configuration class Beans {
        static class Node { final List<Node> next = new ArrayList<>(); }
        static class Prices { final Map<Integer, Object> byId = new HashMap<>(); int maxCode = 471147114;
          public boolean isReady() { return ${TOUCH} } }
        @Bean Prices prices() { var prices = new Prices(); for (int id = 0; id < 1_000_000; id++) prices.byId.put(id, this); return prices; }
        @Bean Node graph() { var all = new Node[30_000]; Arrays.setAll(all, at -> new Node());
          for (int at = 0; at < 30 * all.length; at++) all[at / 30].next.add(all[(at + 1) % all.length]); return all[0]; }
        @Bean @Lazy Object late() { return ${TOUCH} }
        @Bean acme.Vault vault() { return new acme.Vault(); }
        @Bean acme.Pool pool() { return new acme.Pool(); }
        @Bean static org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor many() {
          return registry -> { for (int at = 0; at < Integer.getInteger("many"); at++) registry.registerBeanDefinition("many" + at,
            new org.springframework.beans.factory.support.RootBeanDefinition(Node.class, Node::new)); }; } }`,
    }),
  });
  writeFileSync(join(directory, '.bootgate.yml'), policy);
  const flags = ['-XX:TieredStopAtLevel=1', `-Dmany=${policy.includes('state') ? 0 : 10_000}`].map(
    (flag) => `--java-arg=${flag}`,
  );
  const { stdout, stderr, exitCode } = await cli(
    'measure',
    jar,
    '--out',
    'out.json',
    '--runs',
    '1',
    '--format',
    'json',
    ...flags,
  );
  expect(exitCode, stderr).toBe(0);
  return { result: JSON.parse(stdout), stored: JSON.parse(readFileSync(join(directory, 'out.json'), 'utf8')) };
}

let walked;
beforeAll(async () => {
  walked = await measure('own-jars: [acme-vault]');
});

test("keeps a library's limit, and no port, credential or number of your own modules", () => {
  const factsOf = (bean) => walked.stored.state.beans.find(({ name }) => name === bean).facts;
  expect(factsOf('pool')).toEqual({ maxSize: 'number:12' });
  expect(factsOf('vault')).toEqual({ open: 'flag:true' });
  expect(JSON.stringify(walked.stored)).not.toContain('471147114');
});

test('calls no getter and creates no bean', () => {
  expect(existsSync(join(directory, 'touched'))).toBe(false);
});

test('stops at its limits, and says so', () => {
  const said = walked.result.notChecked.map(plain).join('\n');
  expect(said).toMatch(/the insides of 5,\d+ beans, beyond the limit of 5,000 beans/);
  expect(said).toContain('collections of over 10,000 entries in prices');
  expect(said).toContain('beyond 2,000 objects in graph');
});

test('`state: false` stores nothing of it', async () => {
  expect((await measure('state: false')).stored).not.toHaveProperty('state');
});
