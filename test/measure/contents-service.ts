import type { ServiceSpec } from '../support/service.ts';

const CONTEXT = 'org.springframework.context.ApplicationContext';

/** Each look-up has a bean name of its own, which says how it gets to `getBean`. */
const JOBS = `package demo;
import java.util.function.Supplier;
public class Jobs {
  static final String CONSTANT = "byConstant";
  static String assigned = "byStaticField";
  static final Object AT_LOAD = Beans.find(1L, "inStaticInitialiser");
  static ${CONTEXT} context;
  final Object atCreation = toolbox.SpringUtil.getBean("byLibraryHelper");
  interface Locator { Object locate(String name); }
  static class ContextLocator implements Locator {
    public Object locate(String name) { return context.getBean(name, Object.class); }
  }
  enum Channel {
    MAIL("byEnum");
    private final String bean;
    Channel(String bean) { this.bean = bean; }
    String bean() { return bean; }
  }
  Object direct() { return context.getBean("direct"); }
  Object factory() { return context.getBean("&factoryItself"); }
  Object constant() { return context.getBean(CONSTANT); }
  Object field() { return context.getBean(assigned); }
  Object branches(int kind, double weight) {
    String name = weight > 1 ? "oneBranch" : "otherBranch";
    switch (kind) { case 1: case 2: case 3: name = "tableCase"; break; default: }
    switch (kind) { case 9000: name = "lookupCase"; break; default: }
    return context.getBean(name);
  }
  Object reassigned() { String name = "onlyLogged"; System.out.println(name); name = "reassigned"; return context.getBean(name); }
  Supplier<Object> lambda() { return () -> context.getBean("inLambda"); }
  Supplier<Object> captured() { String name = "captured"; return () -> context.getBean(name); }
  Object twoHelpers() { return Beans.logged("a-label", "byTwoHelpers"); }
  Object inherited() { return toolbox.Tools.require("a-message", "byTwoLibraryHelpers"); }
  Object byInterface(Locator locator) { return locator.locate("byInterface"); }
  Object channel(Channel channel) { return context.getBean(channel.bean()); }
  Object asksFirst() { return context.containsBean("askedFor") ? context.getBean("askedFor") : null; }
  Object catches() {
    try { return Beans.find(2L, "caught"); } catch (org.springframework.beans.BeansException absent) { return null; }
  }
  Object noLookups(java.util.Map<String, Object> map, String suffix) {
    System.out.println("mailPool");
    map.get("mailPool");
    getBean("notSprings");
    context.getBean("prefix" + suffix);
    return context.getBean("Bearer s3cret, which is no name");
  }
  Object getBean(String name) { return name; }
}`;

const BEANS = `package demo;
class Beans {
  static Object find(long id, String name) { return id < 0 ? find(-id, name) : Jobs.context.getBean(name); }
  static Object logged(String label, String name) { System.out.println(label); return find(0L, name); }
}`;

export const POOLS = `package demo;
@org.springframework.context.annotation.Configuration
@org.springframework.context.annotation.Description("attribute-value")
class Pools {
  @org.springframework.context.annotation.Bean({"mailExecutor", "mailPool"})
  StringBuilder pool() { return new StringBuilder(16); }
}`;

export const SETTINGS = 'shop.size=10\nshop.zone=eu\nshop.password=s3cret\nshop.url=db://jo:s3cret@host\n';

export function contentsService(files = {}): ServiceSpec {
  return {
    dependencies: ['org.apache.commons:commons-lang3'],
    files: {
      'demo/Jobs.java': JOBS,
      'demo/Beans.java': BEANS,
      'demo/Pools.java': POOLS,
      'db/schema.sql': 'create table orders (id int);',
      'application.properties': SETTINGS,
      'application-prod.yml': 'shop:\n  size: 20\n  zone: eu\n',
      'rules.yml': 'limit: 5\n',
      'git.properties': 'git.commit.id=1',
      ...files,
    },
    libraries: {
      'toolbox-2.0-SNAPSHOT': {
        files: {
          'toolbox/SpringUtil.java': `package toolbox;
            public class SpringUtil {
              static org.springframework.beans.factory.ListableBeanFactory factory;
              public static <T> T getBean(String name) { return (T) factory.getBean(name); }
            }`,
          'toolbox/Tools.java': 'package toolbox; public class Tools extends BaseTools {}',
          'toolbox/BaseTools.java': `package toolbox;
            public class BaseTools {
              public static Object require(String message, String name) {
                return java.util.Objects.requireNonNull(SpringUtil.getBean(name), message);
              }
            }`,
        },
      },
      'billing-1.0': {
        files: {
          'demo/billing/Invoices.java': `package demo.billing;
            @Deprecated public class Invoices { Object run() { return toolbox.SpringUtil.getBean("inModule"); } }`,
          'invoice.txt': 'Dear customer',
        },
      },
    },
  };
}
