package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.effects.SecurityStack.Match;

/** Takes Spring Security's and, or and not apart, since any part may be the service's own code. */
final class Matchers {
  private Matchers() {}

  static Match match(SecurityStack stack, Object matcher, Object request, Route route) {
    if (matcher == null) {
      return Match.UNKNOWN;
    }
    String name = matcher.getClass().getName();
    try {
      if (name.startsWith(SpringSecurity.PACKAGE)) {
        if (name.contains(".matcher.Or")) {
          return settledBy(Match.YES, stack, matcher, request, route);
        } else if (name.contains(".matcher.And")) {
          return settledBy(Match.NO, stack, matcher, request, route);
        } else if (name.contains(".matcher.Negated")) {
          Object inner = Calls.firstField(matcher, "requestMatcher", "matcher");
          return match(stack, inner, request, route).negated();
        }
      }
      return stack.matches(matcher, request, route);
    } catch (RuntimeException askedForMore) {
      // The made-up request has no answer to what this matcher wants to know.
      return Match.UNKNOWN;
    }
  }

  /** A lambda of Spring's that captures nothing, such as "any exchange" or "no endpoint". */
  static boolean isConstant(Object matcher) {
    Class<?> type = matcher.getClass();
    return type.getName().startsWith("org.springframework.")
        && (type.isSynthetic() || type.isAnonymousClass())
        && type.getDeclaredFields().length == 0;
  }

  static boolean isBoots(Object matcher) {
    return matcher.getClass().getName().startsWith("org.springframework.boot.");
  }

  /** One part that says {@code decisive} settles it: yes for an or, no for an and. */
  private static Match settledBy(
      Match decisive, SecurityStack stack, Object matcher, Object request, Route route) {
    Object parts = Reflect.field(matcher, "requestMatchers");
    Match result = decisive.negated();
    for (Object part : (Iterable<?>) (parts == null ? Reflect.field(matcher, "matchers") : parts)) {
      Match match = match(stack, part, request, route);
      if (match == decisive) {
        return decisive;
      }
      result = match == Match.UNKNOWN ? match : result;
    }
    return result;
  }
}
