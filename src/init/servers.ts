/** Tells which outside servers a full boot would need. In doubt a server counts, since that only makes the check dry. */
import type { Bean } from '../model/wiring.ts';
import { CONTAINERS, type Container } from './containers.ts';

export interface ServerEvidence {
  /** The beans of a dry boot. Without them, the libraries alone must tell. */
  beans?: Bean[];
  /** The names of the jars, or of the dependencies that the build declares. */
  libraries: string[];
  /** By `uniformKey`. */
  values: Map<string, string>;
}

export interface Server {
  name: string;
  /** What shows that the service uses it. */
  sign: string;
  container?: Container;
}

type Client = [name: string, beanType: RegExp, library: RegExp];

// biome-ignore format: a table
const CLIENTS: Client[] = [
  ['Redis',              /\.(RedisConnectionFactory|RedissonClient|JedisPool)$|^io\.lettuce\..*Client$/, /redis|jedis|lettuce/],
  ['MongoDB',            /^com\.mongodb\..*MongoClient$/,                   /mongo/],
  ['RabbitMQ',           /\.rabbit\.connection\.ConnectionFactory$|\.RabbitServiceAutoConfiguration$/, /amqp|rabbit/],
  ['Kafka',              /\.kafka\.core\.(Consumer|Producer)Factory$|\.KafkaBinderConfiguration/, /kafka/],
  ['a mail server',      /\.mail\.MailSender$/,                             /starter-mail|(jakarta|javax)\.mail/],
  ['Elasticsearch',      /^(org\.(elastic|open)search|co\.elastic)\..*Client$/, /(elastic|open)search/],
  ['a JMS broker',       /\.jms\.ConnectionFactory$/,                       /activemq|artemis|-jms/],
  ['Cassandra',          /^com\.datastax\..*Session$/,                      /cassandra/],
  ['Neo4j',              /^org\.neo4j\..*\.(Driver|SessionFactory)$/,       /neo4j/],
  ['Couchbase',          /^com\.couchbase\..*\.Cluster$/,                   /couchbase/],
  ['Pulsar',             /\.PulsarClient$/,                                 /pulsar/],
  ['RocketMQ',           /^org\.apache\.rocketmq\./,                        /rocketmq/],
  ['an LDAP server',     /\.ldap\.core\.ContextSource$/,                    /ldap/],
  ['a service registry', /\.(EurekaClient|ConsulClient|CuratorFramework|NacosServiceManager)$/, /eureka|consul|zookeeper|nacos/],
  ['a cloud service',    /^(software\.amazon\.awssdk\.services|com\.amazonaws\.services|com\.azure|com\.google\.cloud|io\.minio)\./, /spring-cloud-(starter-)?(aws|azure|gcp)|minio/],
];

/** The name in a JDBC or R2DBC URL, and the driver's library. */
const DATABASES: [name: string, scheme: RegExp, driver: RegExp][] = [
  ['PostgreSQL', /:postgres/, /postgresql/],
  ['MySQL', /:mysql/, /mysql/],
  ['MariaDB', /:mariadb/, /mariadb/],
  ['SQL Server', /:(sqlserver|mssql)/, /mssql/],
  ['Oracle', /:oracle/, /^ojdbc/],
];
const DATABASE_TYPE = /^(javax\.sql\.DataSource|io\.r2dbc\.spi\.ConnectionFactory)$/;
const DATABASE_LIBRARY = /jdbc|jpa|r2dbc|jooq|mybatis/;
const EMBEDDED_LIBRARY = /^(r2dbc-)?(h2|hsqldb|derby)$/;
const EMBEDDED_URL = /:(h2:(?!tcp|ssl)|hsqldb:(?!hsql|http)|derby:(?!\/\/)|sqlite:|duckdb:)/;
/** Each is asked for something while the service starts. */
const ADDRESSES: [name: string, key: RegExp][] = [
  ['an OpenID provider', /^spring\.security\.oauth2\.client\..*issueruri$/],
  ['a Git repository', /^spring\.cloud\.config\.server\.git\.uri$/],
];

function signOf({ beans, libraries }: ServerEvidence, beanType: RegExp, library: RegExp): string | undefined {
  const bean = beans?.find((each) => [each.class, ...each.types].some((type) => beanType.test(type)));
  if (beans) return bean && `the bean ${bean.name}`;
  const name = libraries.find((each) => library.test(each));
  return name && `the dependency ${name}`;
}

function databases(evidence: ServerEvidence): Omit<Server, 'container'>[] {
  const { libraries, values } = evidence;
  const sign = signOf(evidence, DATABASE_TYPE, DATABASE_LIBRARY);
  if (!sign) return [];
  const urls = [...values].filter(
    ([key, value]) => /^(jdbc|r2dbc):/.test(value) || /(datasource|r2dbc)\.(\w+\.)*(jdbc)?url$/.test(key),
  );
  const outside = urls.map(([, url]) => url).filter((url) => url !== '' && !EMBEDDED_URL.test(url));
  const isEmbedded = urls.length > 0 ? outside.length === 0 : libraries.some((name) => EMBEDDED_LIBRARY.test(name));
  if (isEmbedded) return [];
  const named = DATABASES.filter(([, scheme]) => outside.some((url) => scheme.test(url)));
  const driven = DATABASES.find(([, , driver]) => libraries.some((name) => driver.test(name)));
  const names = named.length > 0 ? named.map(([name]) => name) : [driven?.[0] ?? 'a database'];
  return names.map((name) => ({ name, sign }));
}

export function serversOf(evidence: ServerEvidence): Server[] {
  const clients = CLIENTS.map(([name, beanType, library]) => ({ name, sign: signOf(evidence, beanType, library) }));
  const addressed = ADDRESSES.map(([name, key]) => ({
    name,
    sign: [...evidence.values.keys()].some((each) => key.test(each)) ? 'its configuration' : undefined,
  }));
  return [...databases(evidence), ...clients, ...addressed].flatMap(({ name, sign }) =>
    sign ? { name, sign, container: CONTAINERS[name] } : [],
  );
}
