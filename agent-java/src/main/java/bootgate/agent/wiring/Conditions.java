package bootgate.agent.wiring;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes the condition outcomes of one context. */
final class Conditions {
  private static final String PROFILE = "org.springframework.context.annotation.Profile";

  private final Object factory;
  private final Object report;
  private final ClassPath classPath;

  Conditions(Object factory, ClassPath classPath) {
    this.factory = factory;
    this.report = Spring.singleton(factory, "autoConfigurationReport");
    this.classPath = classPath;
  }

  List<String> exclusions() {
    return Reflect.strings(Reflect.call(report, "getExclusions"));
  }

  void write(Json json, String context, Collection<Object> skipped) {
    Map<String, String> unreported = skippedSources(skipped);
    Object bySource = Reflect.call(report, "getConditionAndOutcomesBySource");
    if (bySource instanceof Map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) bySource).entrySet()) {
        String source = entry.getKey().toString();
        boolean matched = Reflect.isTrue(entry.getValue(), "isFullMatch");
        if (!matched || !unreported.containsKey(source)) {
          unreported.remove(source);
          json.object().put("source", source).put("context", context).put("matched", matched);
          writeOutcomes(json, (Iterable<?>) entry.getValue());
          json.end();
        }
      }
    }
    // Boot's report leaves out @Profile and plain conditions.
    for (Map.Entry<String, String> entry : unreported.entrySet()) {
      json.object().put("source", entry.getKey()).put("context", context).put("matched", false);
      json.array("outcomes").object().put("condition", entry.getValue()).put("matched", false);
      json.end().end().end();
    }
  }

  private void writeOutcomes(Json json, Iterable<?> outcomes) {
    json.array("outcomes");
    for (Object evaluated : outcomes) {
      Object outcome = Reflect.call(evaluated, "getOutcome");
      String condition =
          Spring.simpleName(Reflect.call(evaluated, "getCondition").getClass().getName());
      ConditionMessage message =
          new ConditionMessage(String.valueOf(Reflect.call(outcome, "getMessage")));
      json.object()
          .put("condition", condition.split("\\$\\$")[0])
          .put("matched", Reflect.isTrue(outcome, "isMatch"));
      putIfAny(json, "without", message.without);
      putIfAny(json, "blockers", beansAmong(message.blockerWords));
      putIfAny(json, "needs", message.needs);
      putIfAny(json, "missingClasses", message.missingClasses);
      putIfAny(json, "jars", jarsOf(message.foundClasses));
      putIfAny(json, "properties", message.properties);
      if (message.anyOf) {
        json.put("anyOf", true);
      }
      json.end();
    }
    json.end();
  }

  private List<String> beansAmong(Collection<String> words) {
    List<String> beans = new ArrayList<>();
    for (String word : words) {
      if (Spring.knows(factory, word)) {
        beans.add(word);
      }
    }
    return beans;
  }

  private Set<String> jarsOf(Collection<String> classNames) {
    Set<String> jars = new TreeSet<>();
    for (String className : classNames) {
      String jar = classPath.jarOf(className);
      if (jar != null) {
        jars.add(jar);
      }
    }
    return jars;
  }

  private static Map<String, String> skippedSources(Collection<Object> skipped) {
    Map<String, String> sources = new TreeMap<>();
    for (Object metadata : skipped) {
      String method = Reflect.text(metadata, "getMethodName");
      String source =
          method == null
              ? Reflect.text(metadata, "getClassName")
              : Reflect.text(metadata, "getDeclaringClassName") + "#" + method;
      boolean byProfile = Reflect.isTrue(metadata, "isAnnotated", PROFILE);
      if (source != null) {
        sources.put(source, byProfile ? "Profile" : "Conditional");
      }
    }
    return sources;
  }

  private static void putIfAny(Json json, String name, Collection<String> values) {
    if (!values.isEmpty()) {
      json.strings(name, values);
    }
  }
}
