package bootgate.agent.wiring;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Who imported which configuration class in one context. */
final class Imports {
  private static final String IMPORT = "org.springframework.context.annotation.Import";

  private final Map<String, Set<String>> importers = new TreeMap<>();
  private final Set<String> autoConfigurations;
  private final ClassPath classPath;

  Imports(Facts facts, ClassPath classPath) {
    this.autoConfigurations = facts.autoConfigurations;
    this.classPath = classPath;
    for (Object configuration : facts.imported) {
      add(configuration);
    }
    for (Object configuration : facts.registeredBy.values()) {
      add(configuration);
    }
  }

  /** The nearest auto-configuration that is or imports the class; null when there is none. */
  String autoConfigurationOf(String className) {
    if (autoConfigurations.isEmpty()) {
      return declaredAutoConfiguration(className);
    }
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>();
    pending.add(className);
    while (!pending.isEmpty()) {
      String name = pending.remove();
      if (autoConfigurations.contains(name)) {
        return name;
      }
      if (seen.add(name) && importers.containsKey(name)) {
        pending.addAll(importers.get(name));
      }
    }
    return null;
  }

  void write(Json json, String context) {
    for (Map.Entry<String, Set<String>> entry : importers.entrySet()) {
      json.object().put("class", entry.getKey()).put("context", context);
      json.strings("importedBy", entry.getValue());
      List<String> enables = importingAnnotations(classPath.find(entry.getKey()));
      if (!enables.isEmpty()) {
        json.strings("enables", enables);
      }
      json.end();
    }
  }

  private void add(Object configuration) {
    String name = Spring.nameOf(configuration);
    if (importers.containsKey(name)) {
      return;
    }
    importers.put(name, new TreeSet<String>());
    for (Object importer : Reflect.items(Reflect.field(configuration, "importedBy"))) {
      // Spring counts an auto-configuration as imported by the application class.
      if (!autoConfigurations.contains(name)) {
        importers.get(name).add(Spring.nameOf(importer));
      }
      add(importer);
    }
  }

  /** Spring AOT ran the imports at build time, so only the class itself can tell. */
  private static String declaredAutoConfiguration(String className) {
    String outermost = className.split("\\$", 2)[0];
    boolean isBoots =
        outermost.startsWith("org.springframework.boot.") && outermost.contains(".autoconfigure.");
    return isBoots && outermost.endsWith("Configuration") || outermost.endsWith("AutoConfiguration")
        ? outermost
        : null;
  }

  private static List<String> importingAnnotations(Class<?> type) {
    List<String> names = new ArrayList<>();
    for (Annotation annotation : annotationsOf(type)) {
      if (imports(annotation.annotationType(), new HashSet<Class<?>>())) {
        names.add(annotation.annotationType().getSimpleName());
      }
    }
    return names;
  }

  private static boolean imports(Class<?> annotationType, Set<Class<?>> seen) {
    if (annotationType.getName().equals(IMPORT)) {
      return true;
    }
    for (Annotation meta : annotationsOf(annotationType)) {
      if (seen.add(meta.annotationType()) && imports(meta.annotationType(), seen)) {
        return true;
      }
    }
    return false;
  }

  private static Annotation[] annotationsOf(Class<?> type) {
    try {
      return type == null ? new Annotation[0] : type.getAnnotations();
    } catch (RuntimeException | LinkageError namesAnAbsentClass) {
      return new Annotation[0];
    }
  }
}
