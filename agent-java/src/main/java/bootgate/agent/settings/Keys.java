package bootgate.agent.settings;

import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spelling of keys. */
public final class Keys {
  private static final Pattern INDEX = Pattern.compile("\\[\\d+]");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([\\w.\\[\\]-]+)[:}]");

  private Keys() {}

  /**
   * The same text for every spelling that Boot binds alike, and for a list's items. Dots count:
   * {@code shop.page-size} and {@code shop.page.size} are two keys.
   */
  static String uniform(String key) {
    return elementsOf(listOf(key));
  }

  /** Without the dots too, since the name of an environment variable has none. */
  static String flat(String key) {
    return uniform(key).replace(".", "");
  }

  /** Whether the key is {@code prefix} itself or lies below it, however either is spelt. */
  public static boolean isUnder(String key, String prefix) {
    return prefix.isEmpty() || (elementsOf(key) + ".").startsWith(elementsOf(prefix) + ".");
  }

  private static String elementsOf(String key) {
    StringBuilder uniform = new StringBuilder(key.length());
    for (char letter : key.replace(".[", "[").toCharArray()) {
      if (letter == '.' || letter == '[') {
        uniform.append('.');
      } else if (Character.isLetterOrDigit(letter)) {
        uniform.append(Character.toLowerCase(letter));
      }
    }
    return uniform.toString();
  }

  /** {@code a.b} for {@code a.b[0].c}: Boot takes a whole list from one source. */
  static String listOf(String key) {
    if (key.indexOf('[') < 0) {
      return key;
    }
    Matcher index = INDEX.matcher(key);
    return index.find() ? key.substring(0, index.start()) : key;
  }

  /** Adds the keys that the text's placeholders name. */
  static void addPlaceholders(String text, Collection<String> keys) {
    if (text.contains("${")) {
      for (Matcher placeholder = PLACEHOLDER.matcher(text); placeholder.find(); ) {
        keys.add(placeholder.group(1));
      }
    }
  }
}
