// Writes src/model/boot-modules.json from the jars of Boot 3 and 4. A service's own jars cannot name a module that it lacks.
import { readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type ClassPathEntry, openClassPath } from '../src/measure/contents/class-path.ts';
import { textOf } from '../src/measure/zip.ts';
import { type ModuleTable, shortName } from '../src/model/boot-modules.ts';
import { packageOf, simpleName } from '../src/model/java-names.ts';
import { groupBy } from '../src/model/stats.ts';
import { buildService } from '../test/support/service.ts';

const TABLE = fileURLToPath(new URL('../src/model/boot-modules.json', import.meta.url));
const [BOOT_3, BOOT_4] = ['3.5.16', '4.0.10'];
const IMPORTS = 'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports';
const METADATA = 'META-INF/spring-configuration-metadata.json';

/** The jars that had all features before Boot 4. What is still in them has not moved. */
const CORE = /^spring-boot(-actuator)?(-autoconfigure)?$/;

type Holding = [name: string, module: string];

async function bootJars(boot: string, dependencies: string[]): Promise<Map<string, ClassPathEntry>> {
  const entries = await openClassPath([await buildService({ boot, dependencies, files: {} })]);
  const own = entries.filter(({ file }) => file?.startsWith('spring-boot'));
  return new Map(own.map((entry) => [entry.file?.replace(`-${boot}.jar`, '') ?? '', entry]));
}

function textIn(jar: ClassPathEntry, name: string): string {
  return textOf(jar.read((each) => each === name).get(name));
}

function autoConfigurationsIn(jars: Map<string, ClassPathEntry>): Holding[] {
  return [...jars].flatMap(([module, jar]) =>
    (textIn(jar, IMPORTS).match(/\S+/g) ?? []).map((name): Holding => [name, module]),
  );
}

/** Boot 4 put `Data` before the names of Spring Data's classes, and reordered the words of others. */
function wordsOf(className: string): string {
  const words = simpleName(className).split(/(?=[A-Z])/);
  return [...new Set(className.includes('.data.') ? [...words, 'Data'] : words)].sort().join();
}

function onlyModuleOf(holdings: Holding[]): string | undefined {
  const modules = new Set(holdings.map(([, module]) => module));
  return modules.size === 1 ? [...modules][0] : undefined;
}

/**
 * A class goes to the one module that has its name, or else its words. Failing both, it goes to the module that is
 * named like its package, unless other classes went there: then it was dropped.
 */
function movedClasses(old: Holding[], current: Holding[]): Holding[] {
  const byName = old.map(
    ([name]) =>
      onlyModuleOf(current.filter(([other]) => simpleName(other) === simpleName(name))) ??
      onlyModuleOf(current.filter(([other]) => wordsOf(other) === wordsOf(name))),
  );
  return old.flatMap(([name], index): Holding[] => {
    const byPackage = packageOf(name)
      .replace(/.*\.autoconfigure\./, 'spring-boot-')
      .replaceAll('.', '-');
    const module = byName[index] ?? (byName.includes(byPackage) ? undefined : byPackage);
    return module ? [[shortName(name), module]] : [];
  });
}

/** For each key, the shortest prefix below which one module declares everything. */
function keyPrefixes(jars: Map<string, ClassPathEntry>): Holding[] {
  const keys = [...jars].flatMap(([module, jar]) => {
    const { properties = [] }: { properties?: { name: string }[] } = JSON.parse(textIn(jar, METADATA) || '{}');
    return properties.map(({ name }): Holding => [name, module]);
  });
  const split = (holdings: Holding[], depth: number): Holding[] =>
    [...groupBy(holdings, ([key]) => key.split('.', depth).join('.'))].flatMap(([prefix, below]): Holding[] => {
      const module = onlyModuleOf(below);
      return module
        ? [[prefix, module]]
        : split(
            below.filter(([key]) => key !== prefix),
            depth + 1,
          );
    });
  return split(keys, 2);
}

export async function moduleTable(): Promise<ModuleTable> {
  const old = await bootJars(BOOT_3, ['spring-boot-starter-actuator']);
  const jars = await bootJars(BOOT_4, ['spring-boot-starter-classic', 'spring-boot-starter-actuator']);
  const bomFolder = join(homedir(), '.m2/repository/org/springframework/boot/spring-boot-dependencies', BOOT_4);
  const bom = await readFile(join(bomFolder, `spring-boot-dependencies-${BOOT_4}.pom`), 'utf8');
  const classes = movedClasses(autoConfigurationsIn(old), autoConfigurationsIn(jars));
  const keys = keyPrefixes(jars);
  const modules = [...jars.keys()].filter((module) => !CORE.test(module)).sort();
  const rows = modules.map((module) => {
    const own = (holdings: Holding[]): string[] =>
      [...new Set(holdings.flatMap(([name, holder]) => (holder === module ? name : [])))].sort();
    const starter = module.replace('spring-boot-', 'spring-boot-starter-');
    return { module, ...(bom.includes(`>${starter}<`) && { starter }), classes: own(classes), keys: own(keys) };
  });
  return rows.filter((row) => row.classes.length + row.keys.length > 0);
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  await writeFile(TABLE, `${JSON.stringify(await moduleTable())}\n`);
