package bootgate.agent.secrets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A path as its {@code @RequestMapping}s write it, with placeholders and expressions. */
final class PathTemplate {
  /** Libraries such as springdoc give their default paths in this way. */
  private static final Pattern CONSTANT = Pattern.compile("#\\{T\\([\\w.$]+\\)\\.[A-Z_\\d]+}");

  private final List<String> placeholders = new ArrayList<>();

  /** The text before, between and after them. */
  private final List<String> literals = new ArrayList<>();

  private final UnaryOperator<String> resolver;

  PathTemplate(String onClass, String onMethod, UnaryOperator<String> resolver) {
    this.resolver = resolver;
    String text =
        onMethod.isEmpty() ? onClass : onClass.replaceFirst("/\\*?$", "") + "/" + onMethod;
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      if (text.startsWith("${", at) || text.startsWith("#{", at)) {
        literals.add(text.substring(copied, at));
        copied = endOfBraces(text, at + 1);
        placeholders.add(text.substring(at, copied));
        at = copied - 1;
      }
    }
    literals.add(text.substring(copied));
  }

  /**
   * Null when the path is not this template's. The first group is a prefix that the handler mapping
   * added, and the others are the placeholders' values. Unless {@code exactly} they may be any
   * text, because an expression is the service's code and is not run again.
   */
  Matcher match(String path, boolean exactly) {
    StringBuilder regex = new StringBuilder("(.*?)(?:/+|$)").append(quoted(literals.get(0)));
    for (int at = 0; at < placeholders.size(); at++) {
      String value = exactly ? quoted(resolver.apply(placeholders.get(at))) : ".*?";
      regex.append("/*(").append(value).append(")/*").append(quoted(literals.get(at + 1)));
    }
    Matcher found = Pattern.compile(regex + "/*").matcher(path);
    return found.matches() ? found : null;
  }

  /** The path after its prefix, with each placeholder back in the place of its value. */
  String restore(String path, Matcher found) {
    StringBuilder written = new StringBuilder();
    int copied = found.end(1);
    for (int at = 0; at < placeholders.size(); at++) {
      if (!isDefault(placeholders.get(at), found.group(at + 2))) {
        written.append(path, copied, found.start(at + 2)).append(placeholders.get(at));
        copied = found.end(at + 2);
      }
    }
    return written.append(path.substring(copied)).toString();
  }

  /** A default is written in the code, so {@code /error} need not be hidden. */
  private boolean isDefault(String placeholder, String value) {
    return value.isEmpty()
        || placeholder.matches("\\$.*:/*" + Pattern.quote(value) + "/*}+")
        || CONSTANT.matcher(resolver.apply(placeholder)).matches();
  }

  /** Spring adds and drops slashes where it joins the parts of a path. */
  private static String quoted(String part) {
    return Pattern.quote(part.replaceAll("^/+|/+$", "")).replaceAll("/+", "\\\\E/+\\\\Q");
  }

  private static int endOfBraces(String text, int opening) {
    int depth = 0;
    for (int at = opening; at < text.length(); at++) {
      depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
    }
    return text.length();
  }
}
