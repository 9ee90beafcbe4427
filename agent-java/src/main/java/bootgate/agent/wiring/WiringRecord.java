package bootgate.agent.wiring;

import bootgate.agent.Contexts;
import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The wiring record: every context's beans and conditions, and the service's jars. */
final class WiringRecord {
  private static final int MOST_UNSCANNED = 500;

  private final Contexts contexts;
  private final WiringRecorder recorder;
  private final Json json = Json.record("wiring");

  /** One application context. */
  private static final class Part {
    String label;
    Facts facts;
    Imports imports;
    Beans beans;
    Conditions conditions;
  }

  WiringRecord(Contexts contexts, WiringRecorder recorder) {
    this.contexts = contexts;
    this.recorder = recorder;
  }

  Json take(Class<?>[] loaded) {
    Contexts.Entry service = contexts.service();
    Object application = recorder.factsOf(service.id).application;
    Class<?> mainClass = (Class<?>) Reflect.call(application, "getMainApplicationClass");
    ClassLoader loader = (ClassLoader) Reflect.call(service.beanFactory, "getBeanClassLoader");
    ClassPath classPath = new ClassPath(loader, mainClass, loaded);
    List<Part> parts = partsOf(classPath);

    json.put("mainClass", mainClass == null ? "" : mainClass.getName());
    json.put("bootVersion", bootVersion(classPath)).put("aot", isAot(classPath));
    Object environment = Reflect.call(service.context, "getEnvironment");
    json.strings("profiles", Reflect.strings(Reflect.call(environment, "getActiveProfiles")));
    writeBeans(parts);
    writeConditions(parts);
    writeScans(parts, OwnClasses.beside(mainClass));
    classPath.writeJars(json);
    return json;
  }

  private List<Part> partsOf(ClassPath classPath) {
    List<String> labels = contexts.labels();
    List<Part> parts = new ArrayList<>();
    for (Contexts.Entry entry : contexts.all()) {
      if (entry.beanFactory != null && entry.id < labels.size()) {
        Part part = new Part();
        part.label = labels.get(entry.id);
        part.facts = recorder.factsOf(entry.id);
        part.imports = new Imports(part.facts, classPath);
        part.beans = new Beans(entry.beanFactory, part.label, part.facts, classPath, part.imports);
        part.conditions = new Conditions(entry.beanFactory, classPath);
        parts.add(part);
      }
    }
    return parts;
  }

  private void writeBeans(List<Part> parts) {
    Set<String> applied = new TreeSet<>();
    json.array("beans");
    for (Part part : parts) {
      part.beans.write(json);
      applied.addAll(part.beans.appliedAutoConfigurations);
    }
    json.end().strings("autoConfigurations", applied).array("overrides");
    for (Part part : parts) {
      part.beans.writeOverrides(json);
    }
    json.end().array("configurations");
    for (Part part : parts) {
      part.imports.write(json, part.label);
    }
    json.end();
  }

  private void writeConditions(List<Part> parts) {
    Set<String> exclusions = new TreeSet<>();
    json.array("conditions");
    for (Part part : parts) {
      part.conditions.write(json, part.label, part.facts.skipped);
      exclusions.addAll(part.conditions.exclusions());
    }
    json.end().strings("exclusions", exclusions);
  }

  private void writeScans(List<Part> parts, List<String> ownClasses) {
    Map<String, String> scans = new TreeMap<>();
    for (Part part : parts) {
      scans.putAll(part.facts.scans);
    }
    json.array("scans");
    for (Map.Entry<String, String> scan : scans.entrySet()) {
      json.object().put("package", scan.getKey()).put("askedBy", scan.getValue()).end();
    }
    List<String> unscanned = new ArrayList<>();
    for (String name : scans.isEmpty() ? new ArrayList<String>() : ownClasses) {
      if (unscanned.size() < MOST_UNSCANNED
          && !name.contains("$")
          && !liesIn(name, scans.keySet())) {
        unscanned.add(name);
      }
    }
    json.end().strings("unscanned", unscanned).put("ownClasses", ownClasses.size());
    Map<String, Integer> sizes = new TreeMap<>();
    for (String name : ownClasses) {
      sizes.merge(name.substring(0, Math.max(0, name.lastIndexOf('.'))), 1, Integer::sum);
    }
    json.array("ownPackages");
    for (Map.Entry<String, Integer> size : sizes.entrySet()) {
      json.object().put("name", size.getKey()).put("classes", size.getValue()).end();
    }
    json.end();
  }

  private static boolean liesIn(String className, Set<String> packages) {
    for (int dot = className.indexOf('.'); dot > 0; dot = className.indexOf('.', dot + 1)) {
      if (packages.contains(className.substring(0, dot))) {
        return true;
      }
    }
    return packages.contains("");
  }

  private static String bootVersion(ClassPath classPath) {
    Object version =
        callStatic(classPath, "org.springframework.boot.SpringBootVersion", "getVersion");
    return version == null ? "" : version.toString();
  }

  private static boolean isAot(ClassPath classPath) {
    return Boolean.TRUE.equals(
        callStatic(classPath, "org.springframework.aot.AotDetector", "useGeneratedArtifacts"));
  }

  private static Object callStatic(ClassPath classPath, String className, String method) {
    Class<?> type = classPath.find(className);
    try {
      return type == null ? null : type.getMethod(method).invoke(null);
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }
}
