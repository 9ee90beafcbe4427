package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Rules out most pairs of a route and a path matcher without calling the matcher: {@code /admin/**}
 * cannot take a path that lacks {@code /admin}. Thousands of routes each meet dozens of rules.
 */
final class LiteralStarts {
  private static final Pattern BY_PATH =
      Pattern.compile(
          Pattern.quote(SpringSecurity.PACKAGE)
              + ".*\\.((AntPath|PathPattern|Mvc)RequestMatcher"
              + "|PathPatternParserServerWebExchangeMatcher)");

  private final Map<Object, String> starts = new IdentityHashMap<>();

  /** {@code path} is in lower case, and has the dispatcher servlet's path in front. */
  boolean rulesOut(Object matcher, String path) {
    return !path.contains(starts.computeIfAbsent(matcher, LiteralStarts::startOf));
  }

  private static String startOf(Object matcher) {
    boolean isByPath = matcher != null && BY_PATH.matcher(matcher.getClass().getName()).matches();
    Object pattern = isByPath ? Reflect.field(matcher, "pattern") : null;
    return pattern == null
        ? ""
        : pattern.toString().replaceFirst("/*([*?{].*)?$", "").toLowerCase(Locale.ROOT);
  }
}
