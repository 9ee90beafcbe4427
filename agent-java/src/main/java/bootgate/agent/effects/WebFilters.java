package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The {@code WebFilter}s of a reactive context, in the order of its handler's chain. */
final class WebFilters {
  static final String HTTP_HANDLER = "org.springframework.http.server.reactive.HttpHandler";
  private static final String FILTERING =
      "org.springframework.web.server.handler.FilteringWebHandler";
  private static final int MOST_WRAPPERS = 10;

  private WebFilters() {}

  static List<Filter> of(LiveContext live) {
    for (Object handler : live.beansOf(HTTP_HANDLER).values()) {
      for (int depth = 0; handler != null && depth < MOST_WRAPPERS; depth++) {
        if (live.isA(handler, FILTERING)) {
          return filtersOf(live, handler);
        }
        handler = wrappedBy(handler);
      }
    }
    throw new Gaps.Unrecordable("the HttpHandler is lazy, or not the one that Boot builds");
  }

  private static List<Filter> filtersOf(LiveContext live, Object handler) {
    List<Filter> filters = new ArrayList<>();
    for (Object filter : (List<?>) Reflect.mustCall(handler, "getFilters")) {
      filters.add(new Filter(live, filter, live.nameOf(filter)));
    }
    return filters;
  }

  private static Object wrappedBy(Object handler) {
    Object byBasePath = Reflect.field(handler, "handlerMap");
    return byBasePath instanceof Map
        ? ((Map<?, ?>) byBasePath).values().iterator().next()
        : Reflect.field(handler, "delegate");
  }
}
