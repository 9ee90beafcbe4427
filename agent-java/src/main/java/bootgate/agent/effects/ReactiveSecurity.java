package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/** Spring Security's filter chains in a WebFlux service. */
final class ReactiveSecurity implements SecurityStack {
  private static final String SERVER = SpringSecurity.PACKAGE + "web.server.";

  private final LiveContext live;

  ReactiveSecurity(LiveContext live) {
    this.live = live;
  }

  @Override
  public String pathOf(Route route) {
    return route.samplePath();
  }

  @Override
  public Object request(String method, Route route) {
    return AnonymousRequest.forWebFlux(live, method, route.samplePath());
  }

  @Override
  public Match matches(Object matcher, Matchers matchers) {
    // Boot's matchers ask the context for beans, which may not exist yet when all are lazy.
    boolean isSafe =
        matcher
                .getClass()
                .getName()
                .equals(SERVER + "util.matcher.PathPatternParserServerWebExchangeMatcher")
            || Matchers.isConstant(matcher)
            || Matchers.isBoots(matcher) && !live.isLazy();
    return isSafe
        ? Match.of(
            Reflect.mustCall(
                valueOf(Reflect.mustCall(matcher, "matches", matchers.request)), "isMatch"))
        : Match.UNKNOWN;
  }

  @Override
  public Collection<?> chainsOf(Object filter) {
    return new ArrayList<>((Collection<?>) Reflect.field(filter, "filters"));
  }

  @Override
  public Object matcherOf(Object chain) {
    return isDefault(chain) ? Reflect.field(chain, "matcher") : null;
  }

  @Override
  public List<List<Rule>> rulesOf(Object chain) {
    if (!isDefault(chain)) {
      return Collections.singletonList(Collections.singletonList(new Rule(null, Access.UNKNOWN)));
    }
    List<List<Rule>> all = new ArrayList<>();
    Object anonymous = null;
    for (Object filter : (List<?>) Reflect.field(chain, "filters")) {
      if (Reflect.isA(filter, SERVER + "authentication.AnonymousAuthenticationWebFilter")) {
        anonymous = Authorization.anonymousUserOf(filter);
      } else if (Reflect.isA(filter, SERVER + "authorization.AuthorizationWebFilter")) {
        Object manager =
            Reflect.firstField(filter, "authorizationManager", "accessDecisionManager");
        all.add(rulesOf(Authorization.unobserved(manager), anonymous));
      }
    }
    return all;
  }

  private List<Rule> rulesOf(Object manager, Object anonymous) {
    if (!Reflect.isA(manager, SERVER + "authorization.DelegatingReactiveAuthorizationManager")) {
      return Collections.singletonList(
          new Rule(null, Authorization.ofWebFlux(live, manager, anonymous)));
    }
    List<Rule> rules = new ArrayList<>();
    for (Object entry : (List<?>) Reflect.field(manager, "mappings")) {
      Access access = Authorization.ofWebFlux(live, Reflect.mustCall(entry, "getEntry"), anonymous);
      rules.add(new Rule(Reflect.mustCall(entry, "getMatcher"), access));
    }
    rules.add(new Rule(null, Access.CLOSED));
    return rules;
  }

  private static boolean isDefault(Object chain) {
    return chain.getClass().getName().equals(SERVER + "MatcherSecurityWebFilterChain");
  }

  /** The value of a {@code Mono} that has one at once. It never waits. */
  static Object valueOf(Object mono) {
    return Objects.requireNonNull(
        ((CompletableFuture<?>) Reflect.mustCall(mono, "toFuture")).getNow(null));
  }
}
