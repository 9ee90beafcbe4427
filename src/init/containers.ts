/** The service containers that the workflow offers in a comment. None needs a password. */

export interface Container {
  id: string;
  /** As under `services` in a workflow. */
  service: { image: string; env?: Record<string, string>; ports: string[]; options?: string };
  /** The variables that point Boot at it, by Boot's major version. */
  variables(boot: number): Record<string, string>;
}

const healthy = (command: string): string => `--health-cmd "${command}" --health-interval 2s --health-retries 60`;

function database(url: string, user: string): Container['variables'] {
  return () => ({ SPRING_DATASOURCE_URL: url, SPRING_DATASOURCE_USERNAME: user, SPRING_DATASOURCE_PASSWORD: '' });
}

/** By the server's name in `servers.ts`. */
export const CONTAINERS: Record<string, Container> = {
  PostgreSQL: {
    id: 'postgres',
    service: {
      image: 'postgres:17',
      env: { POSTGRES_HOST_AUTH_METHOD: 'trust' },
      ports: ['5432:5432'],
      options: healthy('pg_isready -h localhost'),
    },
    variables: database('jdbc:postgresql://localhost/postgres', 'postgres'),
  },
  MySQL: {
    id: 'mysql',
    service: {
      image: 'mysql:8.0',
      env: { MYSQL_ALLOW_EMPTY_PASSWORD: '1', MYSQL_DATABASE: 'service' },
      ports: ['3306:3306'],
      options: healthy('mysqladmin ping -h 127.0.0.1'),
    },
    variables: database('jdbc:mysql://localhost/service', 'root'),
  },
  MariaDB: {
    id: 'mariadb',
    service: {
      image: 'mariadb:11',
      env: { MARIADB_ALLOW_EMPTY_ROOT_PASSWORD: '1', MARIADB_DATABASE: 'service' },
      ports: ['3306:3306'],
      options: healthy('healthcheck.sh --connect'),
    },
    variables: database('jdbc:mariadb://localhost/service', 'root'),
  },
  Redis: {
    id: 'redis',
    service: { image: 'redis:8', ports: ['6379:6379'] },
    variables: (boot) => ({ [boot < 3 ? 'SPRING_REDIS_HOST' : 'SPRING_DATA_REDIS_HOST']: 'localhost' }),
  },
  MongoDB: {
    id: 'mongo',
    service: { image: 'mongo:7', ports: ['27017:27017'] },
    variables: (boot) => ({
      [boot < 4 ? 'SPRING_DATA_MONGODB_URI' : 'SPRING_MONGODB_URI']: 'mongodb://localhost/service',
    }),
  },
  RabbitMQ: {
    id: 'rabbitmq',
    service: { image: 'rabbitmq:4', ports: ['5672:5672'] },
    variables: () => ({ SPRING_RABBITMQ_HOST: 'localhost' }),
  },
  Kafka: {
    id: 'kafka',
    service: { image: 'apache/kafka:4.0.0', ports: ['9092:9092'] },
    variables: () => ({ SPRING_KAFKA_BOOTSTRAP_SERVERS: 'localhost:9092' }),
  },
  'a mail server': {
    id: 'mail',
    service: { image: 'axllent/mailpit', ports: ['1025:1025'] },
    variables: () => ({ SPRING_MAIL_HOST: 'localhost', SPRING_MAIL_PORT: '1025' }),
  },
  Elasticsearch: {
    id: 'elasticsearch',
    service: {
      image: 'elasticsearch:8.18.0',
      env: { 'discovery.type': 'single-node', 'xpack.security.enabled': 'false' },
      ports: ['9200:9200'],
      options: healthy('curl -f localhost:9200'),
    },
    variables: () => ({ SPRING_ELASTICSEARCH_URIS: 'http://localhost:9200' }),
  },
};
