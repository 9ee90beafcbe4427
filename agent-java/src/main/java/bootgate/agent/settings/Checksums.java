package bootgate.agent.settings;

import bootgate.agent.secrets.Checksum;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Shows that a value in a file changed. Whatever lets a later build be compared lets a guess be
 * compared too, however it is salted. So a checksum is kept too short to confirm any guess.
 */
final class Checksums {
  private static final Pattern CREDENTIAL_KEY =
      Pattern.compile("(?i)(pass|pwd|secret|token|credential|key)[^.]*$");
  private static final Pattern CREDENTIAL_IN_URL =
      Pattern.compile("(?i)://[^/]*@|(password|pwd|secret|token|key)=");

  private Checksums() {}

  /** Salted with the key, so that two keys with one value do not show it. */
  static String of(Source.Entry entry) {
    String value = String.valueOf(entry.value);
    boolean isCredential =
        CREDENTIAL_KEY.matcher(entry.key).find() && !value.matches("true|false")
            || CREDENTIAL_IN_URL.matcher(value).find();
    String checksum = Checksum.of(Keys.flat(entry.key) + "=" + value);
    // One wrong guess in sixteen fits a single digit, so even a short list of passwords leaves
    // many.
    return isCredential ? checksum.substring(checksum.length() - 1) : checksum;
  }

  /** Made of the values' checksums alone, so that it tells no more of a value than they do. */
  static String of(Source file) {
    StringBuilder all = new StringBuilder();
    for (Map.Entry<String, Source.Entry> each : new TreeMap<>(file.entries).entrySet()) {
      all.append(of(each.getValue())).append(' ');
    }
    return Integer.toHexString(all.toString().hashCode());
  }
}
