package bootgate.agent.effects;

import bootgate.agent.Call;
import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.List;

/** The filters and servlets that Boot registered with one context's server, in that order. */
final class ServletContainer {
  private static final String DISPATCHER = "org.springframework.web.servlet.DispatcherServlet";

  final LiveContext live;
  final Object servletContext;

  private final List<Object> registrations = new ArrayList<>();

  /** {@code startups} are the calls of {@code onStartup}, in every context. */
  ServletContainer(LiveContext live, List<Call> startups) {
    this.live = live;
    this.servletContext = Reflect.call(live.context, "getServletContext");
    for (Call startup : startups) {
      if (isThisServer(startup.args[0]) && Reflect.isTrue(startup.self, "isEnabled")) {
        registrations.add(startup.self);
      }
    }
  }

  List<Filter> filters() {
    if (registrations.isEmpty() && live.bean("dispatcherServlet") != null) {
      throw new Gaps.Unrecordable("the agent did not see Boot register them");
    }
    List<Filter> filters = new ArrayList<>();
    for (Object registration : registrations) {
      Object filter = Reflect.field(registration, "filter");
      // A DelegatingFilterProxy, or its registration, only names the bean that does the work.
      Object target = Reflect.field(filter == null ? registration : filter, "targetBeanName");
      if (target instanceof String) {
        Object bean = live.bean((String) target);
        filters.add(new Filter(live, bean == null ? registration : bean, (String) target));
      } else if (filter != null) {
        filters.add(new Filter(live, filter, beanOf(filter, registration)));
      }
    }
    return filters;
  }

  /** One route for each mapping of a servlet other than the dispatcher. */
  List<Route> routes() {
    List<Route> routes = new ArrayList<>();
    for (Object registration : registrations) {
      Object servlet = Reflect.field(registration, "servlet");
      if (servlet == null || live.isA(servlet, DISPATCHER)) {
        continue;
      }
      for (Object mapping : Reflect.items(Reflect.call(registration, "getUrlMappings"))) {
        Route route = new Route(live, "servlet", Route.ANY_METHOD, mapping.toString());
        route.handler = Reflect.stableName(servlet.getClass());
        route.bean = beanOf(servlet, registration);
        routes.add(route);
      }
    }
    return routes;
  }

  /** {@code /api} for a dispatcher that is mapped to {@code /api/*}; empty for the default. */
  String dispatcherPath() {
    for (Object registration : registrations) {
      if (live.isA(Reflect.field(registration, "servlet"), DISPATCHER)) {
        for (Object mapping : Reflect.items(Reflect.call(registration, "getUrlMappings"))) {
          return mapping.toString().replaceAll("/\\*?$", "");
        }
      }
    }
    return "";
  }

  /** A server may hand out several views of its servlet context. They share their attributes. */
  private boolean isThisServer(Object other) {
    String root = "org.springframework.web.context.WebApplicationContext.ROOT";
    return other == servletContext || Reflect.call(other, "getAttribute", root) == live.context;
  }

  private String beanOf(Object registered, Object registration) {
    String name = live.nameOf(registered);
    return name == null ? live.nameOf(registration) : name;
  }
}
