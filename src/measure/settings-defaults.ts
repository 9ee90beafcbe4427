/** Picks the libraries' defaults that a service relies on. */
import { outerClass } from '../model/java-names.ts';
import { isUnderPrefix, uniformKey } from '../model/settings.ts';
import type { Declaration, KeyCatalog } from './settings-catalog.ts';

interface Service {
  prefixes: readonly string[];
  jars: readonly string[];
  isSet: (key: string) => boolean;
}

const APPLICATION = 'org.springframework.boot.SpringApplication';
const SECRET = /password|secret|token|credential|key$/;

/** One class holds the keys of all alternatives. A part of a key, and the jar without which it means nothing. */
const ALTERNATIVES: Record<string, string> = {
  tomcat: 'tomcat-',
  jetty: 'jetty-',
  undertow: 'undertow-',
  netty: 'reactor-netty',
  reactive: 'spring-webflux',
  jedis: 'jedis',
  lettuce: 'lettuce-',
  log4j2: 'log4j-core',
  logback: 'logback-',
};

export function defaultsInUse(catalog: KeyCatalog, service: Service): Record<string, string> {
  const prefixes = new Set(service.prefixes.map(uniformKey));
  const boundClasses = new Set(
    catalog.groups.flatMap(({ name, type }) => (prefixes.has(uniformKey(name)) ? type : [])),
  );
  const isBound = ({ name, sourceType }: Declaration): boolean =>
    sourceType
      ? sourceType === APPLICATION || boundClasses.has(outerClass(sourceType))
      : ['logging', 'spring.main', ...service.prefixes].some((prefix) => isUnderPrefix(name, prefix));
  const relied = catalog.declarations.filter(
    (each) =>
      isPublished(each) &&
      isBound(each) &&
      !service.isSet(each.name) &&
      !isForAbsentJar(each.name, service.jars) &&
      !isSwitchedOff(each.name, catalog, service),
  );
  return Object.fromEntries(relied.map(({ name, defaultValue }) => [name, String(defaultValue)]));
}

/** A text default of the team's own library may be a password, so only Spring's are kept. */
function isPublished({ name, jar, defaultValue, deprecation }: Declaration): boolean {
  if (!jar || deprecation || defaultValue === undefined || defaultValue === null || SECRET.test(name)) return false;
  return jar.startsWith('spring-') || typeof defaultValue === 'boolean' || typeof defaultValue === 'number';
}

function isForAbsentJar(key: string, jars: readonly string[]): boolean {
  return key.split('.').some((part) => {
    const needed = Object.hasOwn(ALTERNATIVES, part) ? ALTERNATIVES[part] : undefined;
    return needed !== undefined && !jars.some((jar) => jar.startsWith(needed));
  });
}

/** The access log's pattern does not matter while `accesslog.enabled` is left at false. */
function isSwitchedOff(key: string, catalog: KeyCatalog, { isSet }: Service): boolean {
  const toggle = key.replace(/[^.]+$/, 'enabled');
  return toggle !== key && catalog.declarationOf(toggle)?.defaultValue === false && !isSet(toggle);
}
