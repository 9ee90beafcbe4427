package bootgate.agent.effects;

import bootgate.agent.Call;
import bootgate.agent.output.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The {@code http} record: the web stack, routes, filters and JSON mapper. */
final class HttpRecord {
  private final LiveContext service;
  private final List<Call> registrations;
  private final WebStack stack;
  private final Gaps gaps = new Gaps();
  private final Json record = Json.record("http");

  /** The service's context and that of the management port. */
  private final List<LiveContext> served = new ArrayList<>();

  HttpRecord(LiveContext service, List<LiveContext> all, List<Call> registrations) {
    this.service = service;
    this.registrations = registrations;
    this.stack = WebStack.of(service);
    for (LiveContext live : all) {
      if (stack != null && (live == service || WebStack.serverOf(live) != null)) {
        served.add(live);
      }
    }
  }

  Json take(boolean getsRequests) {
    record.put("type", stack == null ? "none" : stack.name().toLowerCase(Locale.ROOT));
    record.put("server", WebStack.serverOf(service));
    Collection<Route> routes = gaps.attempt("routes", this::routes);
    List<Filter> filters = gaps.attempt("filters", this::filters);
    if (filters != null) {
      record.put("security", filters.stream().anyMatch(Filter::isSpringSecurity));
      record.array("filters");
      filters.forEach(filter -> filter.write(record));
      record.end();
    }
    if (routes != null) {
      record.put("hasUrlMappings", true).put("hasPlaceholders", true).array("routes");
      routes.forEach(route -> route.write(record, getsRequests));
      record.end();
    }
    gaps.attempt("gateway", () -> Gateway.write(service, record));
    if (getsRequests) {
      record.array("servers");
      served.forEach(
          live -> Targets.writeServer(new ServletContainer(live, registrations), stack, record));
      record.end();
    }
    JsonMapper mapper =
        stack == null ? null : gaps.attempt("json", () -> JsonMapper.of(service, stack));
    if (mapper != null) {
      mapper.write(record);
    }
    return gaps.writeTo(record);
  }

  private Collection<Route> routes() {
    Map<String, Route> byKey = new TreeMap<>();
    for (LiveContext live : served) {
      List<Route> routes = HandlerMappings.routesOf(live, stack);
      routes.addAll(RouterFunctions.routesOf(live, stack));
      if (stack == WebStack.SERVLET) {
        routes.addAll(new ServletContainer(live, registrations).routes());
      }
      for (Route route : routes) {
        byKey.merge(route.key(), route, HttpRecord::firstByName);
      }
      // Spring asks the controllers first.
      UrlMappings.routesOf(live, stack).forEach(route -> byKey.putIfAbsent(route.key(), route));
    }
    StoredPaths paths = new StoredPaths(service);
    byKey.values().forEach(route -> route.stored = paths.of(route));
    return byKey.values();
  }

  /** The JVM lists a class's methods in no fixed order, and two boots must choose the same. */
  private static Route firstByName(Route one, Route other) {
    return String.valueOf(one.handler).compareTo(String.valueOf(other.handler)) <= 0 ? one : other;
  }

  private List<Filter> filters() {
    List<Filter> filters = new ArrayList<>();
    for (LiveContext live : served) {
      filters.addAll(
          stack == WebStack.SERVLET
              ? new ServletContainer(live, registrations).filters()
              : WebFilters.of(live));
    }
    return filters;
  }
}
