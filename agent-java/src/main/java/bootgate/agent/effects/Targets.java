package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.Locale;
import java.util.Map;

/**
 * Where Bootgate can send requests, and what each must hold. This has paths with the values of
 * settings in them, so only a boot that gets requests writes it, and no measurement keeps it.
 */
final class Targets {
  private static final String SECURITY = "org.springframework.security.web.";

  private Targets() {}

  static void writeRoute(Route route, Json json) {
    json.object("target").put("path", route.path);
    for (String part : new String[] {"Params", "Headers", "Consumes"}) {
      Object condition = Reflect.call(route.mapping, "get" + part + "Condition");
      json.strings(
          part.toLowerCase(Locale.ROOT),
          Reflect.strings(Reflect.call(condition, "getExpressions")));
    }
    json.end();
  }

  static void writeServer(ServletContainer container, WebStack stack, Json json) {
    LiveContext live = container.live;
    Object server = Reflect.firstCall(live.context, "getWebServer", "getEmbeddedServletContainer");
    json.object().put("context", live.label).put("port", Reflect.text(server, "getPort"));
    json.put("contextPath", Reflect.text(container.servletContext, "getContextPath"));
    json.put("dispatcherPath", container.dispatcherPath());
    for (Object handler : live.beansOf(WebFilters.HTTP_HANDLER).values()) {
      Object basePaths = Reflect.call(Reflect.field(handler, "handlerMap"), "keySet");
      json.strings("basePaths", Reflect.strings(basePaths));
    }
    json.array("folders");
    for (Object mapping : live.beansOf(stack.urlMapping).values()) {
      ((Map<?, ?>) Reflect.mustCall(mapping, "getHandlerMap"))
          .forEach((pattern, handler) -> writeFolders(live, pattern.toString(), handler, json));
    }
    // A request tells which chain took it by the identity of one of its filters.
    json.end().object("chains");
    for (String type : new String[] {"SecurityFilterChain", "server.SecurityWebFilterChain"}) {
      for (Map.Entry<String, Object> chain : live.beansOf(SECURITY + type).entrySet()) {
        for (Object filter : Reflect.items(Reflect.field(chain.getValue(), "filters"))) {
          json.put(String.valueOf(System.identityHashCode(filter)), chain.getKey());
        }
      }
    }
    json.end().end();
  }

  private static void writeFolders(LiveContext live, String pattern, Object handler, Json json) {
    for (Object folder : Reflect.items(Reflect.call(handler, "getLocations"))) {
      if (Reflect.isA(folder, "org.springframework.core.io.ClassPathResource")) {
        Route route = new Route(live, "url-mapping", "GET", pattern);
        String stored =
            pattern.matches("(/webjars)?/\\*\\*") ? pattern : new StoredPaths(live).of(route).path;
        json.object().put("pattern", route.path).put("stored", stored);
        json.put("folder", Reflect.text(folder, "getPath")).end();
      }
    }
  }
}
