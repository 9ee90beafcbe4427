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
 * A key in a file also gets a checksum, by which another build's value is told from it.
 */
final class KeyWriter {
  private final Set<String> read = new HashSet<>();

  /** By {@link Keys#flat}: a variable that was found stands for each key that it can set. */
  private final Set<String> readVariables = new HashSet<>();

  private final Map<String, List<String>> values = new HashMap<>();
  private final Set<String> variables = new HashSet<>();
  private final Set<String> setByFiles = new HashSet<>();
  private final OwnCode code;
  private final Object environment;

  /** A key that a placeholder in any value names counts as read. */
  KeyWriter(Collection<String> found, List<Source> sources, OwnCode code, Object environment) {
    this.code = code;
    this.environment = environment;
    for (String name : found) {
      if (name.indexOf('.') < 0) {
        readVariables.add(Keys.flat(name));
      }
    }
    Set<String> names = new HashSet<>(found);
    for (Source source : sources) {
      for (Source.Entry entry : source.entries.values()) {
        Keys.addPlaceholders(String.valueOf(entry.value), names);
        if (source.file != null && source.file.loaded) {
          setByFiles.add(Keys.uniform(entry.key));
        } else if (source.name.endsWith("systemEnvironment")
            && entry.key.matches("[A-Z][A-Z\\d_]*")) {
          variables.add(entry.key);
        }
      }
    }
    for (String name : names) {
      read.add(Keys.uniform(name));
    }
  }

  void write(Source source, Json json) {
    json.put("digest", source.file == null ? null : source.file.digest).array("keys");
    for (Map.Entry<String, Source.Entry> each : source.entries.entrySet()) {
      Source.Entry entry = each.getValue();
      String flat = Keys.flat(entry.key);
      boolean isRead = read.contains(each.getKey()) || readVariables.contains(flat);
      boolean isNamed = code.names(entry.key);
      if (source.file == null || isRead || isNamed || !mayBeStrayText(entry)) {
        json.object().put("key", entry.key).put("variant", variantOf(flat, entry.value));
        json.put("line", entry.line).put("read", isRead).put("named", isNamed);
        json.put("checksum", source.file == null ? null : Checksums.of(entry));
        if (source.file != null
            && source.file.loaded
            && String.valueOf(entry.value).contains("${")) {
          json.strings("unresolved", unresolvedIn(entry.value));
        }
        json.end();
      }
    }
    json.end();
  }

  /** One behind another key's value is told at that key. Boot sets the ports once it listens. */
  private Set<String> unresolvedIn(String value) {
    Set<String> names = Placeholders.unresolvedIn(value, Placeholders.resolverOf(environment));
    names.retainAll(Placeholders.writtenIn(value));
    // The deploy needs a variable even when this machine has it. One inside a default may be idle.
    for (String name : Placeholders.writtenIn(value)) {
      if (variables.contains(name)
          && !setByFiles.contains(Keys.uniform(name))
          && !value.contains(":${" + name + "}}")) {
        names.add(name);
      }
    }
    names.removeIf(name -> name.matches("local\\.\\w+\\.port"));
    return names;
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
