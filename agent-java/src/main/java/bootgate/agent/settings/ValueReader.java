package bootgate.agent.settings;

import bootgate.agent.Reflect;
import bootgate.agent.secrets.SettingValues;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Collects the values of properties, variables and arguments, so that they can be left out. */
public final class ValueReader {
  private ValueReader() {}

  /** The values that the property sources hold as plain text. */
  public static SettingValues listedIn(Object environment) {
    return read(environment, false, null);
  }

  /** Also those that had to be decrypted, fetched or put together, if the boot asked for them. */
  public static SettingValues resolvedBy(Object environment) {
    return read(environment, true, null);
  }

  /** For paths that list items with such keys define: what those spell out is kept on purpose. */
  public static SettingValues resolvedBy(Object environment, String defining) {
    return read(environment, true, defining);
  }

  private static SettingValues read(Object environment, boolean mayAsk, String defining) {
    SettingsRecorder recorder = (SettingsRecorder) SettingsHooks.RECORDER;
    ConfigFiles files = new ConfigFiles(ClassLoader.getSystemClassLoader(), null);
    List<Source> sources = Source.allOf(environment, files);
    Set<String> spelledOut = new HashSet<>(recorder.pathSegments);
    SettingValues values = new SettingValues(spelledOut);
    for (String key : new TreeSet<>(recorder.found.keySet())) {
      Object value = listedValue(sources, key);
      if (mayAsk && (value == null || value.toString().matches("(?s).*(\\$\\{|ENC\\().*"))) {
        value = Reflect.call(environment, "getProperty", key);
      }
      if (value != null) {
        values.add(Keys.listOf(key), value.toString(), true);
      }
    }
    // Code may also read a variable or a system property without Spring.
    for (Source source : sources) {
      for (Source.Entry entry : source.entries.values()) {
        if (entry.value != null) {
          values.add(entry.key, entry.value, false);
        }
      }
      if (defining != null) {
        addSegments(source.items, defining, spelledOut);
      }
    }
    return values;
  }

  private static void addSegments(Map<String, String> items, String keys, Set<String> segments) {
    for (Map.Entry<String, String> item : items.entrySet()) {
      if (item.getKey().matches(keys)) {
        for (String word : item.getValue().split("[,=\\s]")) {
          if (word.startsWith("/")) {
            Collections.addAll(segments, word.split("/"));
          }
        }
      }
    }
  }

  private static String listedValue(List<Source> sources, String key) {
    for (Source source : sources) {
      Source.Entry entry =
          source.entries.getOrDefault(Keys.uniform(key), source.entries.get(Keys.flat(key)));
      if (entry != null) {
        return entry.value;
      }
    }
    return null;
  }
}
