package bootgate.agent.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the name of a field says about whether its value may be stored. */
final class FieldNames {
  private static final Set<String> CREDENTIALS =
      setOf(
          "password passwords passwd pwd pass passphrase passcode secret secrets token tokens"
              + " credential credentials pin pins otp salt seed nonce apikey keystore");
  private static final Set<String> AMOUNTS =
      setOf(
          "max maximum min minimum limit capacity threshold timeout ttl interval delay period"
              + " lifetime expire expiry expiration attempts retries concurrency parallelism");

  private FieldNames() {}

  /** A {@code signingKey} is one, and a {@code keySerializer} is not. */
  static boolean suggestsCredential(String name) {
    List<String> words = wordsOf(name);
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    return last.equals("key") || last.equals("keys") || !Collections.disjoint(CREDENTIALS, words);
  }

  /** A size, limit or time. Any other number may be a port, an id or a count of work done. */
  static boolean suggestsAmount(String name) {
    List<String> words = wordsOf(name);
    return !Collections.disjoint(AMOUNTS, words) || (words.size() > 1 && words.contains("size"));
  }

  /**
   * Splits {@code maxPoolSize} and {@code API_KEY} alike. A regular expression is too slow cold.
   */
  private static List<String> wordsOf(String name) {
    List<String> words = new ArrayList<>(4);
    int start = 0;
    for (int at = 0; at <= name.length(); at++) {
      boolean isGap = at == name.length() || !Character.isLetter(name.charAt(at));
      if (isGap || startsWord(name, at)) {
        if (at > start) {
          words.add(name.substring(start, at).toLowerCase(Locale.ROOT));
        }
        start = isGap ? at + 1 : at;
      }
    }
    return words;
  }

  private static boolean startsWord(String name, int at) {
    return at > 0
        && name.charAt(at) <= 'Z'
        && (name.charAt(at - 1) >= 'a' || (at + 1 < name.length() && name.charAt(at + 1) >= 'a'));
  }

  private static Set<String> setOf(String words) {
    return new HashSet<>(Arrays.asList(words.split(" ")));
  }
}
