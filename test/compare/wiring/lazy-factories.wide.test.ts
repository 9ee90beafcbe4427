import { describe, expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { harmDone } from '../../../src/tune/losses.ts';
import { booted } from '../../advise/boot.ts';
import { javaFiles } from '../../advise/java-files.ts';
import { buildService } from '../../support/service.ts';

const LAZY = ['--spring.data.jpa.repositories.bootstrap-mode=lazy', '--mybatis.lazy-initialization=true'];
const beanOf = ({ wiring }, name) => wiring.beans.find((bean) => bean.name === name);

describe.each([
  ['2.7.18', 'javax', '2.3.2'],
  ['3.5.16', 'jakarta', '3.0.5'],
])('on Boot %s', (boot, jpa, mybatis) => {
  test('a repository and a mapper that turn lazy are still the same beans', async () => {
    const jar = await buildService({
      boot,
      dependencies: [
        'spring-boot-starter-data-jpa',
        'com.h2database:h2',
        `org.mybatis.spring.boot:mybatis-spring-boot-starter:${mybatis}`,
      ],
      files: javaFiles('demo', {
        Pet: `@${jpa}.persistence.Entity public class Pet { @${jpa}.persistence.Id Long id; }`,
        Pets: 'public interface Pets extends org.springframework.data.jpa.repository.JpaRepository<Pet, Long> {}',
        Totals: '@org.apache.ibatis.annotations.Mapper public interface Totals {}',
      }),
    });
    const [eager, lazy] = [await booted(jar), await booted(jar, LAZY)];

    expect(beanOf(lazy, 'pets')).toMatchObject({ class: 'demo.Pets', created: false });
    expect(beanOf(lazy, 'totals')).toMatchObject({ class: 'demo.Totals', created: false });
    expect(compareWiring(eager, lazy).filter(({ level }) => level !== 'note')).toEqual([]);
    expect(harmDone(eager, lazy, [], defaultPolicy)).toBeUndefined();
  });
});
