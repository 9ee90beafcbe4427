package bootgate.agent.settings;

import bootgate.agent.Reflect;

/**
 * Under Spring AOT, Boot looks for no Logback file. It applies a model that the build parsed from
 * the file, and that does not name it.
 */
final class AotLogging {
  private static final String MODEL = "META-INF/spring/logback-model";
  private static final String SYSTEM = "org.springframework.boot.logging.AbstractLoggingSystem";

  /** In the order in which Boot tries them. */
  private static final String[] SEARCHES = {
    "getSelfInitializationConfig", "getSpringInitializationConfig"
  };

  private AotLogging() {}

  /** The file that the build found, by the same search on the same class path. Null for none. */
  static String location(Object context, ClassLoader loader) {
    if (loader.getResource(MODEL) == null) {
      return null;
    }
    // Boot registers it as an instance, so asking for it creates nothing.
    Object system = Reflect.call(context, "getBean", "springBootLoggingSystem");
    if (system == null || !Reflect.isA(system, SYSTEM)) {
      return null;
    }
    for (String name : SEARCHES) {
      Object found = Reflect.mustCall(system, name);
      if (found != null) {
        return (String) found;
      }
    }
    return null;
  }
}
