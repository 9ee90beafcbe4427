package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The routes that map a path straight to a handler: view controllers, WebSockets and the like. */
final class UrlMappings {
  private static final String[] SERVE_FILES = {
    "org.springframework.web.servlet.resource.ResourceHttpRequestHandler",
    "org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler",
    "org.springframework.web.reactive.resource.ResourceWebHandler",
  };

  private UrlMappings() {}

  static List<Route> routesOf(LiveContext live, WebStack stack) {
    List<Route> routes = new ArrayList<>();
    for (Object mapping : live.beansOf(stack.urlMapping).values()) {
      // Boot's own serves the welcome page, which is a file too.
      if (!mapping.getClass().getName().startsWith("org.springframework.boot.")) {
        handlersOf(mapping).forEach((path, handler) -> add(live, mapping, path, handler, routes));
      }
    }
    return routes;
  }

  /** Spring MVC keeps the handlers of two paths outside its map. */
  private static Map<Object, Object> handlersOf(Object mapping) {
    Map<Object, Object> handlers =
        new LinkedHashMap<>((Map<?, ?>) Reflect.mustCall(mapping, "getHandlerMap"));
    handlers.computeIfAbsent("/", unused -> Reflect.call(mapping, "getRootHandler"));
    handlers.computeIfAbsent("/*", unused -> Reflect.call(mapping, "getDefaultHandler"));
    return handlers;
  }

  /** A handler that is not created yet is given by its bean's name. */
  private static void add(
      LiveContext live, Object mapping, Object path, Object handler, List<Route> routes) {
    for (String type : SERVE_FILES) {
      if (live.isA(handler, type)) {
        return;
      }
    }
    boolean isName = handler instanceof String;
    String bean = isName ? (String) handler : beanOf(live, mapping, handler);
    for (Object method : methodsOf(live, handler)) {
      Route route = new Route(live, "url-mapping", method.toString(), path.toString());
      route.handler = isName ? null : Reflect.stableName(handler.getClass());
      route.bean = bean;
      routes.add(route);
    }
  }

  /**
   * Any {@code WebMvcConfigurer} may add a view controller, so their shared mapping is no cause.
   */
  private static String beanOf(LiveContext live, Object mapping, Object handler) {
    String own = live.nameOf(handler);
    String name = own == null ? live.nameOf(mapping) : own;
    return "viewControllerHandlerMapping".equals(name) ? null : name;
  }

  /** As with a controller, {@code HEAD} goes without saying. */
  private static Collection<?> methodsOf(LiveContext live, Object handler) {
    List<Object> methods = new ArrayList<>();
    if (live.isA(handler, "org.springframework.web.servlet.support.WebContentGenerator")) {
      methods.addAll(Reflect.items(Reflect.call(handler, "getSupportedMethods")));
      methods.remove("HEAD");
    }
    return methods.isEmpty() ? Collections.singleton(Route.ANY_METHOD) : methods;
  }
}
