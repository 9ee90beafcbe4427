package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Spring Security's filter chains in a servlet service, from version 4 to 7. */
final class ServletSecurity implements SecurityStack {
  private static final String WEB = SpringSecurity.PACKAGE + "web.";

  /** Matchers that look at the request alone. That of IP addresses depends on who asks. */
  private static final Pattern PLAIN =
      Pattern.compile(
          Pattern.quote(SpringSecurity.PACKAGE)
              + ".*\\.(AntPath|PathPattern|Regex|Any|DispatcherType|RequestHeader|Parameter"
              + "|PermitAllSupport\\$ExactUrl)"
              + "RequestMatcher");

  private final ServletContainer container;
  private final String dispatcherPath;
  private final Map<Class<?>, Boolean> isPlain = new HashMap<>();

  ServletSecurity(ServletContainer container) {
    this.container = container;
    this.dispatcherPath = container.dispatcherPath();
  }

  @Override
  public String pathOf(Route route) {
    return servletPathOf(route) + route.samplePath();
  }

  @Override
  public Object request(String method, Route route) {
    return AnonymousRequest.forServlet(container, method, servletPathOf(route), route.samplePath());
  }

  private String servletPathOf(Route route) {
    return route.kind.equals("servlet") ? "" : dispatcherPath;
  }

  @Override
  public Match matches(Object matcher, Matchers matchers) {
    Class<?> type = matcher.getClass();
    if (isPlain.computeIfAbsent(
        type, unused -> PLAIN.matcher(type.getName()).matches() || Matchers.isConstant(matcher))) {
      return Match.of(Reflect.mustCall(matcher, "matches", matchers.request));
    }
    if (type.getName().equals(WEB + "servlet.util.matcher.MvcRequestMatcher")) {
      return matchesAsMvc(matcher, matchers.request);
    }
    if (Matchers.isBoots(matcher)) {
      return matchesAsBoot(matcher, matchers);
    }
    return matchers.match(chosenBy(matcher, matchers.route));
  }

  /**
   * Its own method looks the handler up, which creates a lazy controller. Its fallback does not.
   */
  private static Match matchesAsMvc(Object matcher, Object request) {
    Object method = Reflect.field(matcher, "method");
    Object servletPath = Reflect.field(matcher, "servletPath");
    if (method != null && !method.toString().equals(AnonymousRequest.ask(request, "getMethod"))
        || servletPath != null
            && !servletPath.equals(AnonymousRequest.ask(request, "getServletPath"))) {
      return Match.NO;
    }
    // The fallback does not add the leading slash, as some versions of Spring MVC do.
    return Reflect.field(matcher, "pattern").toString().startsWith("/")
        ? Match.of(Reflect.mustCall(Reflect.field(matcher, "defaultMatcher"), "matches", request))
        : Match.UNKNOWN;
  }

  /** {@code EndpointRequest} and {@code PathRequest} build plain matchers when first asked. */
  private Match matchesAsBoot(Object matcher, Matchers matchers) {
    Object context = container.live.context;
    if (Reflect.field(matcher, "delegate") == null && container.live.isLazy()) {
      return Match.UNKNOWN;
    }
    if (Reflect.has(matcher, "ignoreApplicationContext", context)
        && (Boolean) Reflect.mustCall(matcher, "ignoreApplicationContext", context)) {
      return Match.NO;
    }
    if (Reflect.field(matcher, "delegate") == null) {
      Reflect.mustCall(
          matcher, "matches", AnonymousRequest.forServlet(container, "GET", "", "/-/-/-/-/-"));
    }
    return matchers.match(Reflect.field(matcher, "delegate"));
  }

  /** {@code requestMatchers(String)} chooses between two matchers late. Null for anything else. */
  private Object chosenBy(Object matcher, Route route) {
    String name = matcher.getClass().getName();
    if (name.endsWith("Registry$DeferredRequestMatcher")) {
      return Reflect.mustCall(matcher, "requestMatcher", container.servletContext);
    }
    return name.endsWith("Registry$DispatcherServletDelegatingRequestMatcher")
        ? Reflect.field(matcher, route.kind.equals("servlet") ? "ant" : "mvc")
        : null;
  }

  @Override
  public Collection<?> chainsOf(Object filter) {
    Object debugged = Reflect.firstField(filter, "filterChainProxy", "fcp");
    return (Collection<?>)
        Reflect.mustCall(debugged == null ? filter : debugged, "getFilterChains");
  }

  @Override
  public Object matcherOf(Object chain) {
    return isDefault(chain) ? Reflect.mustCall(chain, "getRequestMatcher") : null;
  }

  @Override
  public List<List<Rule>> rulesOf(Object chain) {
    if (!isDefault(chain)) {
      return Collections.singletonList(always(Access.UNKNOWN));
    }
    List<List<Rule>> all = new ArrayList<>();
    Object anonymous = null;
    for (Object filter : (List<?>) Reflect.mustCall(chain, "getFilters")) {
      if (Reflect.isA(filter, WEB + "authentication.AnonymousAuthenticationFilter")) {
        anonymous = Authorization.anonymousUserOf(filter);
      } else if (Reflect.isA(filter, WEB + "access.intercept.AuthorizationFilter")) {
        all.add(managedRules(Reflect.field(filter, "authorizationManager"), anonymous));
      } else if (Reflect.isA(filter, WEB + "access.intercept.FilterSecurityInterceptor")) {
        all.add(interceptedRules(filter, anonymous != null));
      }
    }
    return all;
  }

  /** The rules of {@code authorizeHttpRequests}. */
  private static List<Rule> managedRules(Object observed, Object anonymous) {
    Object manager = Authorization.unobserved(observed);
    if (!Reflect.isA(
        manager, WEB + "access.intercept.RequestMatcherDelegatingAuthorizationManager")) {
      return always(Authorization.ofServlet(manager, anonymous));
    }
    List<Rule> rules = new ArrayList<>();
    Object mappings = Objects.requireNonNull(Reflect.field(manager, "mappings"));
    if (mappings instanceof Map) {
      ((Map<?, ?>) mappings)
          .forEach(
              (key, rule) -> rules.add(new Rule(key, Authorization.ofServlet(rule, anonymous))));
    }
    for (Object entry : Reflect.items(mappings)) {
      Access access = Authorization.ofServlet(Reflect.mustCall(entry, "getEntry"), anonymous);
      rules.add(new Rule(Reflect.mustCall(entry, "getRequestMatcher"), access));
    }
    // Version 6 began to deny what no rule names, and added this constant for it.
    rules.add(new Rule(null, Access.granted(Reflect.field(manager, "DENY") == null)));
    return rules;
  }

  /** The rules of the older {@code authorizeRequests}, which are expressions. */
  private static List<Rule> interceptedRules(Object interceptor, boolean hasAnonymousUser) {
    Object source = Reflect.field(interceptor, "securityMetadataSource");
    Object decider = Reflect.field(interceptor, "accessDecisionManager");
    if (!Authorization.isSprings(source) || !Authorization.hasSpringsVotersOnly(decider)) {
      return always(Access.UNKNOWN);
    }
    List<Rule> rules = new ArrayList<>();
    for (Map.Entry<?, ?> rule : ((Map<?, ?>) Reflect.field(source, "requestMap")).entrySet()) {
      Collection<?> attributes = (Collection<?>) rule.getValue();
      Access access =
          attributes.size() == 1
              ? Expressions.accessOf(attributes.iterator().next().toString())
              : Access.UNKNOWN;
      rules.add(new Rule(rule.getKey(), hasAnonymousUser ? access : Access.CLOSED));
    }
    boolean rejectsTheRest = Reflect.isTrue(interceptor, "isRejectPublicInvocations");
    rules.add(new Rule(null, Access.granted(!rejectsTheRest)));
    return rules;
  }

  private static boolean isDefault(Object chain) {
    return chain.getClass().getName().equals(WEB + "DefaultSecurityFilterChain");
  }

  private static List<Rule> always(Access access) {
    return Collections.singletonList(new Rule(null, access));
  }
}
