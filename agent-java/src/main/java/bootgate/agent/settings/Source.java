package bootgate.agent.settings;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keys of one property source or file. Values are held to compare them, and never written. */
final class Source {
  /** One key, or one list. */
  static final class Entry {
    final String key;

    /** 0 when unknown. */
    final int line;

    /** Null when it cannot be had without running the source's own code. */
    String value;

    Entry(String key, int line) {
      this.key = key;
      this.line = line;
    }
  }

  final String name;

  /** By {@link Keys#uniform}. */
  final Map<String, Entry> entries = new LinkedHashMap<>();

  /** The items of lists by their whole keys, which an entry does not keep apart. */
  final Map<String, String> items = new LinkedHashMap<>();

  /** Null for a source that is no file. */
  ConfigFile file;

  Source(String name) {
    this.name = name;
  }

  /** The environment's sources, the strongest first. */
  static List<Source> allOf(Object environment, ConfigFiles files) {
    List<Source> sources = new ArrayList<>();
    for (Object source : (Iterable<?>) Reflect.call(environment, "getPropertySources")) {
      collect(source, files, sources);
    }
    return sources;
  }

  void add(String key, Object held) {
    boolean tracked = held != null && held.getClass().getName().contains(".OriginTrackedValue");
    Object value = tracked ? Reflect.call(held, "getValue") : held;
    String uniform = Keys.uniform(key);
    String list = Keys.listOf(key);
    Entry entry = entries.get(uniform);
    if (entry == null) {
      entry = new Entry(list, tracked ? lineOf(held) : 0);
      entries.put(uniform, entry);
    }
    if (value instanceof CharSequence || value instanceof Number || value instanceof Boolean) {
      // A list reads the same whether it is written with commas or item by item.
      boolean continues = entry.value != null && !list.equals(key);
      entry.value = continues ? entry.value + "," + value : value.toString();
      if (!list.equals(key)) {
        items.put(key, value.toString());
      }
    }
  }

  private static void collect(Object source, ConfigFiles files, List<Source> sources) {
    Collection<?> parts = partsOf(source);
    if (parts != null) {
      for (Object part : parts) {
        collect(part, files, sources);
      }
    }
    Object content = Reflect.call(source, "getSource");
    // The map is read in place of the source, which may decrypt a value or ask a server for it.
    if (content instanceof Map) {
      sources.add(ofMap(source, (Map<?, ?>) content, files));
    } else if (parts == null) {
      sources.add(ofNames(source));
    }
  }

  /** Spring Cloud's defaults and Boot 1.5's files wrap other sources, as a composite does. */
  private static Collection<?> partsOf(Object source) {
    Object composite = Reflect.field(source, "sources");
    Object parts = Reflect.call(composite == null ? source : composite, "getPropertySources");
    if (parts == null && source.getClass().getName().startsWith("org.springframework.boot.")) {
      parts = Reflect.call(source, "getSource");
    }
    return parts instanceof Collection ? (Collection<?>) parts : null;
  }

  private static Source ofMap(Object propertySource, Map<?, ?> content, ConfigFiles files) {
    Source source = new Source(String.valueOf(Reflect.call(propertySource, "getName")));
    Object resource = Reflect.field(propertySource, "resourceName");
    for (Object key : content.keySet().toArray()) {
      Object held = content.get(key);
      source.add(String.valueOf(key), held);
      if (resource == null && held != null && !(held instanceof String)) {
        resource = Reflect.call(Reflect.call(held, "getOrigin"), "getResource");
      }
    }
    // A config server names its sources after files on its own disk.
    if (!source.name.startsWith("configserver") && !source.name.startsWith("bootstrapProperties")) {
      source.file = files.describedAs(resource == null ? source.name : resource.toString());
    }
    return source;
  }

  private static Source ofNames(Object propertySource) {
    Source source = new Source(String.valueOf(Reflect.call(propertySource, "getName")));
    Object names = Reflect.call(propertySource, "getPropertyNames");
    boolean plain = propertySource.getClass().getName().startsWith("org.springframework.core.env.");
    for (String key : names instanceof String[] ? (String[]) names : new String[0]) {
      source.add(key, plain ? Reflect.call(propertySource, "getProperty", key) : null);
    }
    return source;
  }

  private static int lineOf(Object tracked) {
    Object location = Reflect.call(Reflect.call(tracked, "getOrigin"), "getLocation");
    Object line = Reflect.call(location, "getLine");
    return line instanceof Integer ? (Integer) line + 1 : 0;
  }
}
