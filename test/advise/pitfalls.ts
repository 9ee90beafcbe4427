/** A service on which the obvious advice does harm, in every way that is known. */
import { apiClasses } from '../sample/api-classes.ts';
import { buildService } from '../support/service.ts';
import { javaFiles } from './java-files.ts';

const NAP = 'try { Thread.sleep(900); } catch (InterruptedException e) { throw new IllegalStateException(e); }';

export const PITFALL_SOURCES = {
  ...javaFiles('shop', {
    App: `@SpringBootApplication public class App {
      public static void main(String[] args) { SpringApplication.run(App.class, args); }
    }`,
    Libraries: `@Configuration
      @ComponentScan(basePackages = {"corp.lib"}, excludeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = "corp.lib.users.*"))
      public class Libraries {}`,
    More: '@Configuration @ComponentScan({"corp.lib.users", "corp.mail", "corp.mail.smtp"}) public class More {}',
    Tariff: `@Component public record Tariff() { public Tariff { ${NAP} } }`,
    Rates: 'public class Rates { public void release() {} }',
    Basics: '@Component public class Basics {}',
    Setup: `@Configuration public class Setup {
      @Bean(name = {"rates", "fx"}, destroyMethod = "release") public Rates loadRates(Basics basics) { ${NAP} return new Rates(); }
      @Bean public java.util.concurrent.Executor pool() { return Runnable::run; }
    }`,
    Wallet: '@Component public class Wallet { Wallet(Basics basics, @Qualifier("fx") Rates rates) {} }',
  }),
  ...javaFiles('shop.web', {
    Checkout: `@Component public class Checkout {
      @Autowired corp.lib.users.Users users;
      @Autowired corp.lib.Clock clock;
      @Autowired corp.mail.smtp.Sender sender;
      Checkout(shop.Tariff tariff, shop.core.Stock stock) {}
    }`,
  }),
  ...javaFiles('shop.admin', { Console: '@Component @Profile("admin") class Console {}' }),
};

/** One of the service's own modules. */
export const PITFALL_MODULE = javaFiles('shop.core', {
  Stock: `@Component public class Stock implements InitializingBean { public void afterPropertiesSet() { ${NAP} } }`,
});

const CORP = {
  ...javaFiles('corp.lib', { Clock: '@Component public class Clock {}', Spare: '@Component public class Spare {}' }),
  ...javaFiles('corp.lib.users', { Users: '@Component public class Users {}' }),
  ...javaFiles('corp.mail.smtp', { Sender: '@Component public class Sender {}' }),
  ...apiClasses('corp.lib', 1000),
  ...apiClasses('corp.lib.users', 1000),
  ...apiClasses('corp.mail.smtp', 1000),
};

/** `sources` holds the service's files and its module's, which are told apart by their package. */
export function buildPitfalls(sources = { ...PITFALL_SOURCES, ...PITFALL_MODULE }): Promise<string> {
  const part = (inModule: boolean) =>
    Object.fromEntries(Object.entries(sources).filter(([path]) => path in PITFALL_MODULE === inModule));
  return buildService({
    name: 'shop-1.0',
    files: { ...part(false), ...apiClasses('shop.generated', 2000) },
    libraries: { 'corp-2.0': { files: CORP }, 'shop-core-1.0': { files: part(true) } },
  });
}
