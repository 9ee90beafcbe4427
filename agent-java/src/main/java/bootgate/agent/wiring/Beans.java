package bootgate.agent.wiring;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.traits.BeanTraits;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Writes the beans of one context. */
final class Beans {
  private static final String SCOPED_TARGET = "scopedTarget.";

  /** Filled by {@link #write}. */
  final Set<String> appliedAutoConfigurations = new TreeSet<>();

  private final Object factory;
  private final String context;
  private final Facts facts;
  private final ClassPath classPath;
  private final Imports imports;
  private final Instances instances = new Instances();
  private final Set<String> names = new LinkedHashSet<>();

  Beans(Object factory, String context, Facts facts, ClassPath classPath, Imports imports) {
    this.factory = factory;
    this.context = context;
    this.facts = facts;
    this.classPath = classPath;
    this.imports = imports;
    names.addAll(Spring.strings(Reflect.call(factory, "getBeanDefinitionNames")));
    names.addAll(Spring.strings(Reflect.call(factory, "getSingletonNames")));
  }

  void write(Json json) {
    for (String name : names) {
      Object definition = Spring.definition(factory, name);
      // A scoped proxy only stands in for its target, which is written under the proxy's name.
      if (!names.contains(SCOPED_TARGET + name) && !Spring.is(definition, "isAbstract")) {
        writeBean(json, name, definition);
      }
    }
  }

  void writeOverrides(Json json) {
    for (Facts.Overridden lost : facts.overridden) {
      Origin loser =
          lost.definition == null
              ? Origin.ofBeanMethod(lost.beanMethod)
              : Origin.of(lost.definition);
      Origin winner = Origin.of(Spring.definition(factory, lost.name));
      boolean isScopedProxy = names.contains(SCOPED_TARGET + lost.name);
      if (loser.className != null && !loser.source().equals(winner.source()) && !isScopedProxy) {
        json.object().put("name", publicName(lost.name)).put("context", context);
        loser.write(json, "loser", classPath, imports);
        json.end();
      }
    }
  }

  private void writeBean(Json json, String name, Object definition) {
    Object singleton = Spring.singleton(factory, name);
    Origin origin = Origin.of(definition);
    Class<?> type = singleton == null ? null : instances.classOf(singleton);
    if (type == null) {
      type = declaredClass(origin, definition, singleton);
    }
    String className =
        type != null
            ? type.getName()
            : origin.declaredType != null ? origin.declaredType : "unknown";
    Object registrar = facts.registeredBy.get(name);
    origin.complete(className, registrar == null ? null : Spring.nameOf(registrar));

    json.object().put("name", publicName(name)).put("context", context);
    json.put("class", className).put("jar", classPath.jarOf(className));
    json.strings("types", type == null ? Collections.<String>emptySet() : instances.typesOf(type));
    String autoConfiguration = origin.write(json, "origin", classPath, imports);
    if (autoConfiguration != null) {
      appliedAutoConfigurations.add(autoConfiguration);
    }
    json.strings("dependencies", dependenciesOf(name)).put("created", singleton != null);
    if (Spring.is(definition, "isPrimary")) {
      json.put("primary", true);
    }
    if (singleton != null) {
      writeBehaviour(json, name, definition, singleton);
    }
    if (!origin.className.startsWith("org.springframework.") && !origin.how.equals("instance")) {
      writeTraits(
          json, BeanTraits.of(classPath.loader, className, origin.className, origin.method));
    }
    json.end();
  }

  private Class<?> declaredClass(Origin origin, Object definition, Object singleton) {
    // A repository or mapper that was never created names its interface only in its definition.
    Object resolvable = origin.isAnonymous() ? Reflect.call(definition, "getResolvableType") : null;
    Class<?> declared = classPath.find(origin.declaredType);
    if (declared == null && resolvable != null) {
      declared = (Class<?>) Reflect.call(resolvable, "resolve");
    }
    return declared == null && singleton != null
        ? classPath.find(Reflect.stableName(singleton.getClass()))
        : declared;
  }

  private void writeBehaviour(Json json, String name, Object definition, Object singleton) {
    String initMethod = Spring.text(definition, "getInitMethodName");
    if (instances.initialises(singleton) || initMethod != null && !initMethod.isEmpty()) {
      json.put("initialises", true);
    }
    Set<String> advice = instances.adviceOn(singleton);
    if (!advice.isEmpty()) {
      json.strings("advice", advice);
    }
    Facts.Early early = facts.early.get(name);
    if (early != null) {
      json.object("early").put("for", early.neededBy).strings("missed", missedBy(early)).end();
    }
  }

  private Set<String> missedBy(Facts.Early early) {
    Set<String> missed = new TreeSet<>();
    for (Object processor : Spring.items(Reflect.call(factory, "getBeanPostProcessors"))) {
      if (!early.processors.contains(processor)) {
        missed.add(Spring.simpleName(Reflect.stableName(processor.getClass())));
      }
    }
    return missed;
  }

  private static void writeTraits(Json json, Map<String, Object> traits) {
    if (traits == null) {
      return;
    }
    json.object("traits");
    for (Map.Entry<String, Object> trait : traits.entrySet()) {
      if (trait.getValue() instanceof Boolean) {
        json.put(trait.getKey(), (Boolean) trait.getValue());
      } else {
        json.strings(trait.getKey(), Spring.strings(trait.getValue()));
      }
    }
    json.end();
  }

  private Set<String> dependenciesOf(String name) {
    Set<String> found = new TreeSet<>();
    collectDependencies(name, found, new HashSet<String>());
    found.remove(publicName(name));
    return found;
  }

  /** An inner bean has a made-up name, so its own dependencies take its place. */
  private void collectDependencies(String name, Set<String> found, Set<String> seen) {
    for (String dependency :
        Spring.strings(Reflect.call(factory, "getDependenciesForBean", name))) {
      if (names.contains(dependency) || Spring.knows(factory, dependency)) {
        found.add(publicName(dependency));
      } else if (seen.add(dependency)) {
        collectDependencies(dependency, found, seen);
      }
    }
  }

  private static String publicName(String name) {
    if (name.startsWith("&")) {
      return name.substring(1);
    }
    return name.startsWith(SCOPED_TARGET) ? name.substring(SCOPED_TARGET.length()) : name;
  }
}
