package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.secrets.SettingValues;
import bootgate.agent.secrets.StoredPath;
import bootgate.agent.settings.ValueReader;
import java.util.function.UnaryOperator;

/** Takes the values of settings out of the routes' paths. */
final class StoredPaths {
  private final Object environment;
  private SettingValues values;

  StoredPaths(LiveContext service) {
    this.environment = Reflect.mustCall(service.context, "getEnvironment");
  }

  StoredPath of(Route route) {
    UnaryOperator<String> inCode =
        text -> text.isEmpty() ? text : values().withPlaceholders(text, route.endpoint);
    if (!route.kind.equals("controller")) {
      return new StoredPath(route.path, inCode.apply(route.path));
    }
    Object onClass = mappingOn(route.controller, route.context);
    Object onMethod = mappingOn(route.handlerMethod, route.context);
    return StoredPath.ofAnnotated(route.path, onClass, onMethod, environment, inCode);
  }

  private SettingValues values() {
    values = values == null ? ValueReader.resolvedBy(environment) : values;
    return values;
  }

  private static Object mappingOn(Object element, LiveContext live) {
    return Reflect.mustCallStatic(
        live.type("org.springframework.core.annotation.AnnotatedElementUtils"),
        "findMergedAnnotation",
        element,
        live.type("org.springframework.web.bind.annotation.RequestMapping"));
  }
}
