package bootgate.agent.secrets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Finds the values of settings in a text that code has put together, such as the path of a router
 * function or a thread's name, and puts {@code ${key}} in their place.
 */
public final class SettingValues {
  /** A shorter value may be in a text by chance, so it counts only as a whole word. */
  private static final int UNMISTAKABLE = 8;

  /** The machine's own variables are full of shorter words, such as {@code main} and {@code en}. */
  private static final int SHORTEST_UNREAD = 5;

  private static final Pattern SEPARATORS = Pattern.compile("[,:\\s]+");
  private static final Pattern EDGES = Pattern.compile("^[/*._-]+|[/*._-]+$");
  private static final Pattern TRIVIAL = Pattern.compile(".?|\\d{1,3}|[^\\p{L}\\p{N}]*");

  /** Customary names of base paths. They are no secret, and a reviewer knows routes by them. */
  private static final Pattern CUSTOMARY =
      Pattern.compile(
          "api|v\\d+|actuator|manage(ment)?|admin|error|graphi?ql|h2-console|druid|services"
              + "|api-docs|swagger-ui(\\.html)?|(health|live|ready)z");

  /** The longest first, so that a value wins over a part of it. */
  private final Map<String, String> keysByValue =
      new TreeMap<>(
          Comparator.comparingInt(String::length).reversed().thenComparing(String::compareTo));

  private final Set<String> segmentsInCode;

  /** {@code segmentsInCode} are those of the paths that the service's classes spell out. */
  public SettingValues(Set<String> segmentsInCode) {
    this.segmentsInCode = segmentsInCode;
  }

  /** Of two keys with one value, the first is named. Each item of a list is a value. */
  public SettingValues add(String key, String value, boolean wasRead) {
    List<String> parts = new ArrayList<>(Collections.singleton(value));
    Collections.addAll(parts, SEPARATORS.split(value));
    for (String part : parts) {
      String bare = EDGES.matcher(part).replaceAll("");
      if (!TRIVIAL.matcher(bare).matches() && (wasRead || bare.length() >= SHORTEST_UNREAD)) {
        keysByValue.putIfAbsent(bare, key);
      }
    }
    return this;
  }

  /** {@code ownName} is a word that the text holds for another reason, or null. */
  public String withPlaceholders(String text, String ownName) {
    for (Map.Entry<String, String> setting : keysByValue.entrySet()) {
      String value = setting.getKey();
      for (int at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + 1)) {
        int end = at + value.length();
        if (isFromSetting(text, at, end, ownName)) {
          return withPlaceholders(text.substring(0, at), ownName)
              + ("${" + setting.getValue() + "}")
              + withPlaceholders(text.substring(end), ownName);
        }
      }
    }
    return text;
  }

  private boolean isFromSetting(String text, int start, int end, String ownName) {
    boolean isWord = !isInWord(text, start - 1) && !isInWord(text, end);
    boolean isVariable = text.lastIndexOf('{', start) > text.lastIndexOf('}', start);
    if (end - start < UNMISTAKABLE && (!isWord || isVariable)) {
      return false;
    }
    int last = text.indexOf('/', end);
    String around =
        text.substring(text.lastIndexOf('/', start) + 1, last < 0 ? text.length() : last);
    for (String segment : around.split("/")) {
      if (!segment.equals(ownName)
          && !segmentsInCode.contains(segment)
          && !CUSTOMARY.matcher(segment).matches()) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInWord(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
  }
}
