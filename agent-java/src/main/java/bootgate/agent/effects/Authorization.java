package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Asks a rule's authorization manager about an anonymous user, if none of it is the service's. */
final class Authorization {
  /** Managers that look at the user alone, and the decisions that a fixed one holds. */
  private static final Pattern SELF_CONTAINED =
      Pattern.compile(
          "(Authenticated|Authority|Authorities|SingleResult)(Reactive)?AuthorizationManager"
              + "|AuthorizationDecision");

  private Authorization() {}

  /** {@code anonymous} is null in a chain that has switched the anonymous user off. */
  static Access ofServlet(Object manager, Object anonymous) {
    if (Reflect.isA(
        manager,
        SpringSecurity.PACKAGE + "web.access.expression.WebExpressionAuthorizationManager")) {
      Object expression = Reflect.field(manager, "expression");
      return Expressions.accessOf((String) Reflect.mustCall(expression, "getExpressionString"));
    }
    if (!isSelfContained(manager)) {
      return Access.UNKNOWN;
    }
    boolean[] wantedUser = {false};
    Supplier<Object> user =
        () -> {
          wantedUser[0] = true;
          return anonymous;
        };
    try {
      Object result = ask(manager, user);
      boolean isGranted = result == null || (Boolean) Reflect.mustCall(result, "isGranted");
      return Access.granted(isGranted && (anonymous != null || !wantedUser[0]));
    } catch (RuntimeException wantedMore) {
      // Spring Security refuses a request when a rule asks for a user and there is none.
      return anonymous == null && wantedUser[0] ? Access.CLOSED : Access.UNKNOWN;
    }
  }

  static Access ofWebFlux(LiveContext live, Object manager, Object anonymous) {
    if (!isSelfContained(manager)) {
      return Access.UNKNOWN;
    }
    Class<?> mono = live.type("reactor.core.publisher.Mono");
    Object user =
        anonymous == null
            ? Reflect.mustCallStatic(mono, "empty")
            : Reflect.mustCallStatic(mono, "just", anonymous);
    try {
      return Access.granted(
          (Boolean) Reflect.mustCall(ReactiveSecurity.valueOf(ask(manager, user)), "isGranted"));
    } catch (RuntimeException wantedMore) {
      return Access.UNKNOWN;
    }
  }

  /** The token that the filter would give a request without credentials. */
  static Object anonymousUserOf(Object filter) {
    String name = SpringSecurity.PACKAGE + "authentication.AnonymousAuthenticationToken";
    try {
      return Class.forName(name, true, filter.getClass().getClassLoader())
          .getConstructor(String.class, Object.class, Collection.class)
          .newInstance("bootgate", "anonymousUser", Reflect.field(filter, "authorities"));
    } catch (ReflectiveOperationException changed) {
      throw new IllegalStateException(changed);
    }
  }

  /** The manager inside the one that reports to Micrometer. */
  static Object unobserved(Object manager) {
    boolean observes =
        isSprings(manager) && manager.getClass().getSimpleName().startsWith("Observation");
    return observes ? Reflect.field(manager, "delegate") : manager;
  }

  static boolean isSprings(Object part) {
    return part != null && part.getClass().getName().startsWith(SpringSecurity.PACKAGE);
  }

  static boolean hasSpringsVotersOnly(Object decisionManager) {
    return isSprings(decisionManager)
        && Reflect.items(Reflect.field(decisionManager, "decisionVoters")).stream()
            .allMatch(Authorization::isSprings);
  }

  /** {@code check} became {@code authorize} in version 6.4. */
  private static Object ask(Object manager, Object user) {
    String method = Reflect.has(manager, "authorize", user, null) ? "authorize" : "check";
    return Reflect.mustCall(manager, method, user, null);
  }

  /**
   * Spring's lambdas, such as {@code permitAll} and {@code anyOf}, are as safe as what they hold.
   */
  private static boolean isSelfContained(Object part) {
    if (part instanceof Object[] || part instanceof Collection) {
      return Reflect.items(part).stream().allMatch(Authorization::isSelfContained);
    }
    if (!isSprings(part)) {
      return false;
    }
    if (!part.getClass().isSynthetic()) {
      return SELF_CONTAINED.matcher(part.getClass().getSimpleName()).matches();
    }
    for (Field captured : part.getClass().getDeclaredFields()) {
      if (!isSelfContained(Reflect.field(part, captured.getName()))) {
        return false;
      }
    }
    return true;
  }
}
