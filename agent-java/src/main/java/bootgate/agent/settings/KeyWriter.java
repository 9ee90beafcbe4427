package bootgate.agent.settings;

import bootgate.agent.output.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes keys without their values. Each gets a {@code variant}: 0 for the first value that its key
 * was seen with, 1 for the next that differs. That shows an override, and nothing of either value.
 */
final class KeyWriter {
  private final Set<String> read = new HashSet<>();
  private final Map<String, List<String>> values = new HashMap<>();
  private final OwnCode code;

  /** A key that a placeholder in any value names counts as read. */
  KeyWriter(Collection<String> found, List<Source> sources, OwnCode code) {
    this.code = code;
    Set<String> names = new HashSet<>(found);
    for (Source source : sources) {
      for (Source.Entry entry : source.entries.values()) {
        Keys.addPlaceholders(String.valueOf(entry.value), names);
      }
    }
    for (String name : names) {
      read.add(Keys.flat(name));
    }
  }

  void write(Source source, Json json) {
    json.array("keys");
    for (Map.Entry<String, Source.Entry> each : source.entries.entrySet()) {
      Source.Entry entry = each.getValue();
      boolean isRead = read.contains(each.getKey());
      boolean isNamed = code.names(entry.key);
      if (source.file == null || isRead || isNamed || !mayBeStrayText(entry)) {
        json.object().put("key", entry.key).put("variant", variantOf(each.getKey(), entry.value));
        json.put("line", entry.line).put("read", isRead).put("named", isNamed).end();
      }
    }
    json.end();
  }

  /** A value that runs on without a backslash, such as a private key, is parsed as further keys. */
  private static boolean mayBeStrayText(Source.Entry entry) {
    return entry.key.indexOf('.') < 0 || entry.value == null || entry.value.matches("=*");
  }

  private int variantOf(String flatKey, String value) {
    List<String> seen = values.computeIfAbsent(flatKey, key -> new ArrayList<>());
    if (!seen.contains(value)) {
      seen.add(value);
    }
    return seen.indexOf(value);
  }
}
