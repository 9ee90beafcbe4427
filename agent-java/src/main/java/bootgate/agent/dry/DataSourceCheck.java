package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Boot's {@code DataSourceProperties} have no constraints, and check themselves when asked. */
final class DataSourceCheck {
  private static final String URL = "spring.datasource.url";
  private static final String DRIVER = "spring.datasource.driver-class-name";

  private DataSourceCheck() {}

  /** Only where the data source takes its address from these properties. */
  static boolean appliesTo(PropertiesType type, Injections injections, Binders binders) {
    if (!type.type.getName().matches("org\\.springframework\\.boot\\..*\\.DataSourceProperties")) {
      return false;
    }
    BeanTypes types = injections.types;
    for (Definition bean : types.own) {
      if (bean.type != null
          && bean.type.getName().matches(".*Jdbc.*ConnectionDetails")
          && !isBoots(bean)) {
        return false;
      }
    }
    Definition pool = types.named("dataSource");
    return pool != null
        && injections.isCreatedAtStartup(pool)
        && (isBoots(pool) || fallsBackOn(type.type, PropertiesType.of(pool, types), binders));
  }

  private static boolean isBoots(Definition bean) {
    return bean.configuration != null
        && bean.configuration
            .getName()
            .matches("org\\.springframework\\.boot\\..*\\.DataSource(Auto)?Configuration\\$.*");
  }

  /** A starter's pool, as Druid's, that holds Boot's properties and has no URL of its own. */
  private static boolean fallsBackOn(Class<?> properties, PropertiesType pool, Binders binders) {
    return pool != null
        && Arrays.stream(pool.type.getDeclaredFields())
            .anyMatch(field -> field.getType() == properties)
        && binders.property(pool.prefix() + ".url") == null;
  }

  static List<ConfigProblem> problemsOf(Object properties, BeanTypes types, Binders binders) {
    Reflect.mustCall(properties, "setBeanClassLoader", types.loader);
    Reflect.call(properties, "afterPropertiesSet");
    String given =
        Reflect.text(properties, "getUrl") + Reflect.text(properties, "getDriverClassName");
    boolean hasUrl = Reflect.call(properties, "determineUrl") != null;
    if (given.contains("${")
        || hasUrl && Reflect.call(properties, "determineDriverClassName") != null) {
      return Collections.emptyList();
    }
    String key = hasUrl && binders.property(DRIVER) != null ? DRIVER : URL;
    return Collections.singletonList(
        new ConfigProblem(hasUrl ? "rejected" : "unresolved", key).at(binders.property(key)));
  }
}
