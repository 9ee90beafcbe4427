package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.effects.SecurityStack.Match;
import java.util.Locale;

/**
 * Tries matchers on one request. It takes Spring Security's and, or and not apart, since any part
 * may be the service's own code.
 */
final class Matchers {
  final Route route;
  final Object request;

  private final SecurityStack stack;
  private final LiteralStarts starts;
  private final String lowerCasePath;

  Matchers(SecurityStack stack, LiteralStarts starts, String method, Route route) {
    this.stack = stack;
    this.starts = starts;
    this.route = route;
    this.request = stack.request(method, route);
    this.lowerCasePath = stack.pathOf(route).toLowerCase(Locale.ROOT);
  }

  Match match(Object matcher) {
    if (matcher == null) {
      return Match.UNKNOWN;
    }
    if (starts.rulesOut(matcher, lowerCasePath)) {
      return Match.NO;
    }
    String name = matcher.getClass().getName();
    try {
      if (name.startsWith(SpringSecurity.PACKAGE)) {
        if (name.contains(".matcher.Or")) {
          return settledBy(Match.YES, matcher);
        } else if (name.contains(".matcher.And")) {
          return settledBy(Match.NO, matcher);
        } else if (name.contains(".matcher.Negated")) {
          return match(Reflect.firstField(matcher, "requestMatcher", "matcher")).negated();
        }
      }
      return stack.matches(matcher, this);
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
  private Match settledBy(Match decisive, Object matcher) {
    Object parts = Reflect.field(matcher, "requestMatchers");
    Match result = decisive.negated();
    for (Object part : (Iterable<?>) (parts == null ? Reflect.field(matcher, "matchers") : parts)) {
      Match match = match(part);
      if (match == decisive) {
        return decisive;
      }
      result = match == Match.UNKNOWN ? match : result;
    }
    return result;
  }
}
