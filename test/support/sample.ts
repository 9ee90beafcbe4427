import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { apiClasses } from '../sample/api-classes.ts';
import { buildService } from './service.ts';

const SOURCES = fileURLToPath(new URL('../sample', import.meta.url));

/** Files by path; a function edits the sample's own version. */
export type Changes = Record<string, string | ((source: string) => string)>;

export interface SampleOptions {
  boot?: '3.5.16' | '4.0.10';
  /** Half of the bad change: `acme.cache` is no longer scanned, so Boot supplies `cacheManager`. */
  dropCacheScan?: boolean;
  /** The other half: `priceCache` looks up each price's discount in a table that has no index. */
  slowPreload?: boolean;
  /** PostgreSQL and Flyway in place of H2. Pass `--spring.datasource.url=...` to the service. */
  postgres?: boolean;
  /** 30,000 library classes and 100,000 prices, copied to Redis. Pass `--spring.data.redis.port=...`. */
  large?: boolean;
  dependencies?: string[];
  files?: Changes;
  libraryFiles?: { 'acme-users'?: Changes; 'acme-cache'?: Changes };
}

/** An edit that fails when the sample no longer holds the text, so that a change cannot silently do nothing. */
export function replacing(before: string, after: string): (source: string) => string {
  return (source) => {
    if (!source.includes(before)) throw new Error(`The sample does not hold ${JSON.stringify(before)}.`);
    return source.replace(before, () => after);
  };
}

const DROP_CACHE_SCAN: Changes = { 'shop/ShopApplication.java': replacing(', "acme.cache"', '') };

const SLOW_PRELOAD: Changes = {
  'shop/PriceCache.java': replacing(
    'int cents = price.cents();',
    `String discount = "select coalesce(sum(cents), 0) from discount where sku = ?";
        int cents = price.cents() - database.queryForObject(discount, Integer.class, price.sku());`,
  ),
};

const LARGE: Changes = {
  'application.properties': replacing('shop.price-store=memory', 'shop.price-store=redis'),
  'db/h2/schema.sql': replacing('(1, 10000)', '(1, 100000)'),
  'db/migration/V1__prices.sql': replacing('(1, 10000)', '(1, 100000)'),
};

function sourcesOf(module: string, ...changes: (Changes | false | undefined)[]): Record<string, string> {
  const cwd = join(SOURCES, module);
  const paths = globSync('**', { cwd }).sort();
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(cwd, path), 'utf8')]));
  for (const [path, change] of changes.flatMap((some) => Object.entries(some || {}))) {
    files[path] = typeof change === 'string' ? change : change(files[path] ?? '');
  }
  return files;
}

function databaseDependencies({ postgres, boot }: SampleOptions): string[] {
  if (!postgres) return ['com.h2database:h2'];
  const flyway = boot === '4.0.10' ? 'spring-boot-starter-flyway' : 'org.flywaydb:flyway-core';
  return ['org.postgresql:postgresql', flyway, 'org.flywaydb:flyway-database-postgresql'];
}

/** Builds the shop of `test/sample/` and returns its executable jar. */
export function buildSample(options: SampleOptions = {}): Promise<string> {
  const { large, libraryFiles } = options;
  const library = (name: 'acme-users' | 'acme-cache', classes: number) => ({
    files: { ...sourcesOf(name, libraryFiles?.[name]), ...apiClasses(name.replace('-', '.'), classes) },
  });
  return buildService({
    name: 'shop',
    boot: options.boot ?? '3.5.16',
    dependencies: [
      ...['web', 'jdbc', 'cache', 'data-redis'].map((starter) => `spring-boot-starter-${starter}`),
      ...databaseDependencies(options),
      ...(options.dependencies ?? []),
    ],
    files: sourcesOf(
      'shop',
      options.dropCacheScan && DROP_CACHE_SCAN,
      options.slowPreload && SLOW_PRELOAD,
      large && LARGE,
      options.files,
    ),
    libraries: {
      'acme-users-1.0': library('acme-users', large ? 20_000 : 4000),
      'acme-cache-1.0': library('acme-cache', large ? 10_000 : 2000),
    },
  });
}

export function buildGoodSample(boot?: SampleOptions['boot']): Promise<string> {
  return buildSample({ boot });
}

export function buildBadSample(boot?: SampleOptions['boot']): Promise<string> {
  return buildSample({ boot, dropCacheScan: true, slowPreload: true });
}
