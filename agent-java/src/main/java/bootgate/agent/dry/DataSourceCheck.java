package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.util.Collections;
import java.util.List;

/** Boot's {@code DataSourceProperties} have no constraints, and check themselves when asked. */
final class DataSourceCheck {
  private static final String URL = "spring.datasource.url";
  private static final String DRIVER = "spring.datasource.driver-class-name";

  private DataSourceCheck() {}

  /** Only where Boot builds the data source, and takes its address from these properties. */
  static boolean appliesTo(PropertiesType type, Injections injections) {
    if (!type.type.getName().matches("org\\.springframework\\.boot\\..*\\.DataSourceProperties")) {
      return false;
    }
    boolean isBoots = false;
    for (Definition bean : injections.types.own) {
      boolean fromBoot =
          bean.configuration != null
              && bean.configuration
                  .getName()
                  .matches(
                      "org\\.springframework\\.boot\\..*\\.DataSource(Auto)?Configuration\\$.*");
      isBoots |= fromBoot && bean.name.equals("dataSource") && injections.isCreatedAtStartup(bean);
      if (!fromBoot
          && bean.type != null
          && bean.type.getName().endsWith("ConnectionDetails")
          && bean.type.getName().contains("Jdbc")) {
        return false;
      }
    }
    return isBoots;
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
