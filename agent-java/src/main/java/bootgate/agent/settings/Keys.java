package bootgate.agent.settings;

import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spelling of keys. */
final class Keys {
  private static final Pattern INDEX = Pattern.compile("\\[\\d+]");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([\\w.\\[\\]-]+)[:}]");

  private Keys() {}

  /** The same text for every spelling of a key or of its list's items, a variable's included. */
  static String flat(String key) {
    String root = listOf(key);
    StringBuilder flat = new StringBuilder(root.length());
    for (int index = 0; index < root.length(); index++) {
      if (Character.isLetterOrDigit(root.charAt(index))) {
        flat.append(Character.toLowerCase(root.charAt(index)));
      }
    }
    return flat.toString();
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
