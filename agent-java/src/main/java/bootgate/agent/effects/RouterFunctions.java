package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The routes of one {@code RouterFunction} bean, read through its visitor. */
final class RouterFunctions {
  /** What a predicate asks of a request, as far as a route's name goes. */
  private static final class Target {
    static final List<Target> ANY = Collections.singletonList(new Target(Route.ANY_METHOD, ""));

    final String method;
    final String path;

    Target(String method, String path) {
      this.method = method;
      this.path = path;
    }
  }

  private final Deque<List<Target>> nesting = new ArrayDeque<>();
  private final List<Target> found = new ArrayList<>();

  private RouterFunctions() {
    nesting.push(Target.ANY);
  }

  static List<Route> routesOf(LiveContext live, WebStack stack) {
    List<Route> routes = new ArrayList<>();
    for (Map.Entry<String, Object> bean : live.beansOf(stack.routerFunction).entrySet()) {
      RouterFunctions reader = new RouterFunctions();
      Object visitor =
          Reflect.implement(
              live.type(stack.routerFunction + "s$Visitor"),
              (self, method, arguments) -> reader.visit(method.getName(), arguments[0]));
      Reflect.mustCall(bean.getValue(), "accept", visitor);
      for (Target target : reader.found) {
        String path = target.path.isEmpty() ? "/**" : target.path;
        Route route = new Route(live, "function", target.method, path);
        route.bean = bean.getKey();
        routes.add(route);
      }
    }
    return routes;
  }

  private Object visit(String step, Object predicate) {
    if (step.equals("startNested")) {
      nesting.push(both(nesting.peek(), targetsOf(predicate)));
    } else if (step.equals("endNested")) {
      nesting.pop();
    } else if (step.equals("route")) {
      found.addAll(both(nesting.peek(), targetsOf(predicate)));
    }
    return null;
  }

  /** By its fields, because predicates have a visitor only from Spring 5.1. */
  private static List<Target> targetsOf(Object predicate) {
    String name = predicate.getClass().getName();
    List<Target> targets = new ArrayList<>();
    if (name.endsWith("$AndRequestPredicate")) {
      return both(sideOf(predicate, "left"), sideOf(predicate, "right"));
    } else if (name.endsWith("$OrRequestPredicate")) {
      targets.addAll(sideOf(predicate, "left"));
      targets.addAll(sideOf(predicate, "right"));
    } else if (name.endsWith("$PathPatternPredicate")) {
      targets.add(new Target(Route.ANY_METHOD, Reflect.field(predicate, "pattern").toString()));
    } else if (name.matches(".*\\$\\w*HttpMethods?Predicate")) {
      Object one = Reflect.field(predicate, "httpMethod");
      Object all = one == null ? Reflect.field(predicate, "httpMethods") : new Object[] {one};
      for (Object method : Reflect.items(all)) {
        targets.add(new Target(method.toString(), ""));
      }
    }
    return targets.isEmpty() ? Target.ANY : targets;
  }

  private static List<Target> sideOf(Object predicate, String side) {
    return targetsOf(Reflect.field(predicate, side));
  }

  private static List<Target> both(List<Target> outers, List<Target> inners) {
    List<Target> targets = new ArrayList<>();
    for (Target outer : outers) {
      for (Target inner : inners) {
        String method = inner.method.equals(Route.ANY_METHOD) ? outer.method : inner.method;
        targets.add(new Target(method, (outer.path + inner.path).replace("//", "/")));
      }
    }
    return targets;
  }
}
