package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The routes of Spring MVC's and WebFlux's annotated handlers. The actuator's are among them. */
final class HandlerMappings {
  private HandlerMappings() {}

  static List<Route> routesOf(LiveContext live, WebStack stack) {
    for (String name : live.definedAs(stack.handlerMapping)) {
      if (!live.hasCreated(name)) {
        throw new Gaps.Unrecordable("lazy initialization leaves them until the first request");
      }
    }
    List<Route> routes = new ArrayList<>();
    for (Object mapping : live.beansOf(stack.handlerMapping).values()) {
      // Spring Data REST keeps its mappings behind one bean.
      List<Object> mappings = new ArrayList<>(Reflect.items(Reflect.field(mapping, "delegates")));
      mappings.add(mapping);
      for (Object each : mappings) {
        if (live.isA(each, stack.methodMapping)) {
          addRoutes(live, each, routes);
        }
      }
    }
    return routes;
  }

  private static void addRoutes(LiveContext live, Object mapping, List<Route> routes) {
    Actuator actuator = Actuator.behind(mapping);
    Map<?, ?> handlers = (Map<?, ?>) Reflect.mustCall(mapping, "getHandlerMethods");
    for (Map.Entry<?, ?> entry : handlers.entrySet()) {
      for (Object path : pathsOf(entry.getKey())) {
        for (Object method : methodsOf(entry.getKey())) {
          Route route = new Route(live, "controller", method.toString(), path.toString());
          route.mapping = entry.getKey();
          describeHandler(route, entry.getValue());
          if (actuator == null || actuator.describe(route)) {
            routes.add(route);
          }
        }
      }
    }
  }

  private static void describeHandler(Route route, Object handler) {
    Object bean = Reflect.mustCall(handler, "getBean");
    route.bean = bean instanceof String ? (String) bean : route.context.nameOf(bean);
    route.controller = (Class<?>) Reflect.mustCall(handler, "getBeanType");
    route.handlerMethod = (Method) Reflect.mustCall(handler, "getMethod");
    route.handler = Reflect.stableName(route.controller) + "#" + route.handlerMethod.getName();
  }

  private static Collection<?> pathsOf(Object info) {
    Object condition = Reflect.firstCall(info, "getPathPatternsCondition", "getPatternsCondition");
    Collection<?> paths = (Collection<?>) Reflect.mustCall(condition, "getPatterns");
    return paths.isEmpty() ? Collections.singleton("/") : paths;
  }

  private static Collection<?> methodsOf(Object info) {
    Object condition = Reflect.mustCall(info, "getMethodsCondition");
    Collection<?> methods = (Collection<?>) Reflect.mustCall(condition, "getMethods");
    return methods.isEmpty() ? Collections.singleton(Route.ANY_METHOD) : methods;
  }
}
