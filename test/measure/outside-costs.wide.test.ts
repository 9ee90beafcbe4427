import { expect, it } from 'vitest';
import { buildService } from '../support/service.ts';
import { bootHealthy, quickly, spanOf } from './scenarios.ts';

const SLOW_HELPERS = `package demo;
import java.lang.reflect.Method;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.*;
import org.springframework.beans.factory.*;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.*;

@Configuration(proxyBeanMethods = false)
public class Helpers {
  static void pause(long ms) { try { Thread.sleep(ms); } catch (InterruptedException e) { throw new Error(e); } }

  public static class Orders {
    @jakarta.annotation.PostConstruct void open() { pause(300); }
  }

  static class Auditor implements BeanPostProcessor {
    BeanFactory beans;
    public Object postProcessAfterInitialization(Object bean, String name) {
      if (name.equals("orders")) { pause(100); beans.getBean("ledger"); pause(100); }
      return bean;
    }
  }

  static class SlowAdvisor extends StaticMethodMatcherPointcutAdvisor {
    public boolean matches(Method method, Class<?> type) {
      if (type == Orders.class && method.getName().equals("open")) pause(150);
      return false;
    }
  }

  @Bean static Auditor auditor(BeanFactory beans) { Auditor auditor = new Auditor(); auditor.beans = beans; return auditor; }
  @Bean @Role(2) static Advisor slowAdvisor() { return new SlowAdvisor(); }
  @Bean Orders orders() { return new Orders(); }
  @Bean @Lazy StringBuilder ledger() { pause(1000); return new StringBuilder(); }
}`;

it("gives a post-processor and an advisor their parts of a bean's time, and leaves the bean its own", async () => {
  const measurement = await bootHealthy(quickly(await buildService({ files: { 'demo/Helpers.java': SLOW_HELPERS } })));
  const { wall, causedBy } = spanOf(measurement, 'bean:orders');
  const partOf = (bean) => causedBy.find((cost) => cost.bean === bean);

  expect(partOf('auditor')).toMatchObject({ kind: 'post-processor', name: 'demo.Helpers$Auditor' });
  expect(partOf('auditor').wall).toBeGreaterThanOrEqual(199);
  expect(partOf('slowAdvisor')).toMatchObject({ kind: 'aspect', name: 'demo.Helpers$SlowAdvisor' });
  expect(partOf('slowAdvisor').wall).toBeGreaterThanOrEqual(149);
  // Neither the @PostConstruct nor the bean that the post-processor asked for is in any part.
  expect(wall - causedBy.reduce((sum, cost) => sum + cost.wall, 0)).toBeGreaterThanOrEqual(299);
});

async function jooqShopWith(pointcut: string) {
  const jar = await buildService({
    boot: '2.7.18',
    dependencies: ['web', 'jooq', 'aop'].map((name) => `spring-boot-starter-${name}`).concat('com.h2database:h2'),
    files: {
      'demo/orders/Orders.java': `package demo.orders;
        @org.springframework.stereotype.Service
        public class Orders { public Orders(org.jooq.DSLContext db) {} public void place() {} }`,
      'demo/Trace.java': `package demo;
        @org.springframework.stereotype.Component @org.aspectj.lang.annotation.Aspect
        public class Trace { @org.aspectj.lang.annotation.Before("${pointcut}") public void log() {} }`,
    },
  });
  const launch = quickly(jar, { serviceArgs: ['--spring.main.web-application-type=none'] });
  return spanOf(await bootHealthy(launch), 'bean:dslContext');
}

it("names the aspect whose pointcut is matched against jOOQ's methods, a cost that within() takes away", async () => {
  const pointcut = 'execution(* demo..*Orders.*(..))';
  const [broad, narrowed] = [await jooqShopWith(pointcut), await jooqShopWith(`within(demo..*) && ${pointcut}`)];

  expect(broad.causedBy[0]).toMatchObject({ kind: 'aspect', name: 'demo.Trace', bean: 'trace', pointcut });
  // About a third is jOOQ's own, which the bean allocates without any aspect too.
  expect(narrowed.bytes).toBeLessThan(broad.bytes / 2);
});
