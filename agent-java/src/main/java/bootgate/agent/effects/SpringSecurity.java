package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.effects.SecurityStack.Match;
import bootgate.agent.effects.SecurityStack.Rule;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out what Spring Security would do with an anonymous request, as it does itself: the first
 * chain that matches, then that chain's first rule that matches. No filter runs. The service's own
 * matchers are never called, so a route is unknown where one of them could change the answer.
 */
final class SpringSecurity {
  static final String PACKAGE = "org.springframework.security.";

  private static final String[] OTHER_METHODS = {"POST", "PUT", "PATCH", "DELETE"};

  private final LiveContext live;
  private final SecurityStack stack;
  private final List<Object> chains = new ArrayList<>();
  private final Map<Object, List<List<Rule>>> rules = new IdentityHashMap<>();
  private final LiteralStarts starts = new LiteralStarts();
  private boolean filtersRequests;

  SpringSecurity(LiveContext live, SecurityStack stack, List<Filter> filters) {
    this.live = live;
    this.stack = stack;
    for (Filter filter : filters) {
      if (filter.context == live && isItsFilter(filter) && !filtersRequests) {
        filtersRequests = true;
        chains.addAll(stack.chainsOf(filter.instance));
      }
    }
    if (!filtersRequests && live.bean("springSecurityFilterChain") != null) {
      throw new Gaps.Unrecordable("Spring Security's filter is not among those Boot registered");
    }
  }

  static boolean isItsFilter(Filter filter) {
    return Reflect.isA(filter.instance, PACKAGE + "web.FilterChainProxy")
        || Reflect.isA(filter.instance, PACKAGE + "web.debug.DebugFilter")
        || Reflect.isA(filter.instance, PACKAGE + "web.server.WebFilterChainProxy");
  }

  void decide(Route route) {
    boolean takesAny = route.method.equals(Route.ANY_METHOD);
    route.decision = decide(takesAny ? "GET" : route.method, route);
    for (int at = 0; takesAny && at < OTHER_METHODS.length; at++) {
      Access access = decide(OTHER_METHODS[at], route).access;
      if (access != route.decision.access) {
        route.accessByMethod.put(OTHER_METHODS[at], access);
      }
    }
  }

  private Decision decide(String method, Route route) {
    Decision byPath = filtersRequests ? byChains(method, route) : Decision.UNSECURED;
    if (byPath.access == Access.CLOSED) {
      return byPath;
    }
    // Boot 1.5 guards its endpoints with an interceptor of its own.
    if (route.kind.equals("actuator") && route.handlerMethod != null) {
      return Decision.UNKNOWN;
    }
    Access byAnnotation = MethodSecurity.accessTo(route);
    return byAnnotation == Access.OPEN
        ? byPath
        : new Decision(byAnnotation, "annotation", byPath.chain);
  }

  private Decision byChains(String method, Route route) {
    Matchers matchers = new Matchers(stack, starts, method, route);
    List<Decision> possible = new ArrayList<>();
    for (Object chain : chains) {
      Match match = matchers.match(stack.matcherOf(chain));
      if (match != Match.NO) {
        possible.add(byChain(chain, matchers));
      }
      if (match == Match.YES) {
        return agreed(possible);
      }
    }
    possible.add(Decision.NO_CHAIN);
    return agreed(possible);
  }

  private Decision byChain(Object chain, Matchers matchers) {
    String name = live.nameOf(chain);
    Decision decision = new Decision(Access.OPEN, "no-rule", name);
    for (List<Rule> ofFilter : rules.computeIfAbsent(chain, stack::rulesOf)) {
      Decision next = byRules(ofFilter, name, matchers);
      decision = next.access == decision.access.and(next.access) ? next : decision;
    }
    return decision;
  }

  private Decision byRules(List<Rule> ofFilter, String chain, Matchers matchers) {
    List<Decision> possible = new ArrayList<>();
    for (Rule rule : ofFilter) {
      Match match = rule.matcher == null ? Match.YES : matchers.match(rule.matcher);
      if (match != Match.NO) {
        possible.add(new Decision(rule.access, rule.matcher == null ? "no-rule" : "rule", chain));
      }
      if (match == Match.YES) {
        break;
      }
    }
    return agreed(possible);
  }

  /** Matchers that cannot be asked do not matter when every outcome is the same. */
  private static Decision agreed(List<Decision> possible) {
    Decision last = possible.get(possible.size() - 1);
    for (Decision decision : possible) {
      if (decision.access != last.access) {
        return Decision.UNKNOWN;
      }
    }
    return last;
  }
}
