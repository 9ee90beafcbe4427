package bootgate.agent.effects;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Spring Security's expressions without evaluating them, since one may call any bean. */
final class Expressions {
  private static final Pattern OPEN = Pattern.compile("(permitAll|anonymous|isAnonymous)(\\(\\))?");
  private static final Pattern CLOSED =
      Pattern.compile(
          "(denyAll|(is)?(fully)?authenticated|(is)?rememberMe)(\\(\\))?"
              + "|has(Any)?(Role|Authority)\\(\\s*'[^()]*'\\s*\\)",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern OR = Pattern.compile("(?i)\\s+or\\s+|\\|\\|");
  private static final Pattern AND = Pattern.compile("(?i)\\s+and\\s+|&&");

  private Expressions() {}

  static Access accessOf(String expression) {
    Matcher or = outermost(OR, expression);
    if (or != null) {
      return accessOf(expression.substring(0, or.start()))
          .or(accessOf(expression.substring(or.end())));
    }
    Matcher and = outermost(AND, expression);
    if (and != null) {
      return accessOf(expression.substring(0, and.start()))
          .and(accessOf(expression.substring(and.end())));
    }
    String term = expression.trim();
    if (term.startsWith("(") && term.endsWith(")")) {
      return accessOf(term.substring(1, term.length() - 1));
    }
    if (OPEN.matcher(term).matches()) {
      return Access.OPEN;
    }
    boolean closes = CLOSED.matcher(term).matches() && !term.contains("ANONYMOUS");
    return closes ? Access.CLOSED : Access.UNKNOWN;
  }

  /** The first operator that stands outside all brackets and quotes; null when none does. */
  private static Matcher outermost(Pattern operator, String expression) {
    Matcher found = operator.matcher(expression);
    // A conditional binds more loosely than either operator, so nothing can be split off.
    while (!expression.contains("?") && found.find()) {
      String before = expression.substring(0, found.start());
      if (count(before, '(') == count(before, ')') && count(before, '\'') % 2 == 0) {
        return found;
      }
    }
    return null;
  }

  private static long count(String text, char letter) {
    return text.chars().filter(each -> each == letter).count();
  }
}
