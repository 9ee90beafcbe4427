package bootgate.agent.settings;

import bootgate.agent.Reflect;
import java.util.List;

/** Whether the service asks a Spring Cloud config server for settings, and got them. */
final class ConfigServer {
  private ConfigServer() {}

  static String stateOf(List<Source> sources, Object environment, Object beanFactory) {
    boolean asks = Reflect.isTrue(beanFactory, "containsBean", "configServicePropertySource");
    for (Source source : sources) {
      if (source.name.matches("(bootstrapProperties-)?(configserver:.*|configClient)")) {
        return "loaded";
      }
      for (String key : new String[] {"spring.config.import", "SPRING_CONFIG_IMPORT"}) {
        Source.Entry imports = source.entries.get(Keys.uniform(key));
        asks |= imports != null && String.valueOf(imports.value).contains("configserver:");
      }
    }
    boolean isOff =
        asks
            && "false"
                .equals(Reflect.call(environment, "getProperty", "spring.cloud.config.enabled"));
    return asks && !isOff ? "missing" : "none";
  }
}
