package bootgate.agent.wiring;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.traits.BeanTraits;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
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
    names.addAll(Reflect.strings(Reflect.call(factory, "getBeanDefinitionNames")));
    names.addAll(Reflect.strings(Reflect.call(factory, "getSingletonNames")));
  }

  void write(Json json) {
    for (String name : names) {
      Object definition = Spring.definition(factory, name);
      // A scoped proxy only stands in for its target, which is written under the proxy's name.
      if (!names.contains(SCOPED_TARGET + name) && !Reflect.isTrue(definition, "isAbstract")) {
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
    String scope = Spring.scopeOf(definition);
    Object instance = scope == null ? Spring.singleton(factory, name) : facts.built.get(name);
    Origin origin = Origin.of(definition);
    Class<?> held = instance == null ? declaredClass(origin, definition) : instance.getClass();
    Class<?> type =
        instance == null ? predictedClass(name, definition, held) : instances.classOf(instance);
    if (type == null && instance != null) {
      type = declaredClass(origin, definition);
      type = type == null ? classPath.find(Reflect.stableName(held)) : type;
    }
    String className =
        type != null
            ? type.getName()
            : origin.declaredType != null ? origin.declaredType : "unknown";
    Object registrar = facts.registeredBy.get(name);
    origin.complete(className, registrar == null ? null : Spring.nameOf(registrar));

    json.object().put("name", publicName(name)).put("context", context);
    List<String> aliases = Reflect.strings(Reflect.call(factory, "getAliases", publicName(name)));
    if (!aliases.isEmpty()) {
      json.strings("aliases", new TreeSet<>(aliases));
    }
    json.put("class", className).put("jar", classPath.jarOf(className));
    json.strings("types", type == null ? Collections.<String>emptySet() : instances.typesOf(type));
    String autoConfiguration = origin.write(json, "origin", classPath, imports);
    if (autoConfiguration != null) {
      appliedAutoConfigurations.add(autoConfiguration);
    }
    json.strings("dependencies", dependenciesOf(name)).put("created", instance != null);
    writeDefinition(json, definition, held, instance != null);
    Object product = Spring.product(factory, name);
    if (instances.isFactory(held)) {
      writeFactory(json, held, product);
    }
    if (instance != null) {
      writeBehaviour(json, name, product == null ? instance : product);
    }
    if (!origin.className.startsWith("org.springframework.") && !origin.how.equals("instance")) {
      writeTraits(
          json, BeanTraits.of(classPath.loader, className, origin.className, origin.method));
    }
    json.end();
  }

  private Class<?> declaredClass(Origin origin, Object definition) {
    // A repository or mapper that was never created names its interface only in its definition.
    Object resolvable = origin.isAnonymous() ? Reflect.call(definition, "getResolvableType") : null;
    Class<?> declared = classPath.find(origin.declaredType);
    return declared == null ? (Class<?>) Reflect.call(resolvable, "resolve") : declared;
  }

  /** A {@code FactoryBean} stands for its product, whether or not it was created. */
  private Class<?> predictedClass(String name, Object definition, Class<?> declared) {
    if (!instances.isFactory(declared)) {
      return declared;
    }
    Class<?> named = classPath.find(Spring.productName(definition));
    Class<?> product = named == null ? Spring.predictedType(factory, name) : named;
    return product == null || product == Object.class ? declared : product;
  }

  private void writeDefinition(Json json, Object definition, Class<?> held, boolean created) {
    String scope = Spring.scopeOf(definition);
    boolean lazy = Reflect.isTrue(definition, "isLazyInit");
    json.put("scope", scope);
    if (lazy) {
      json.put("lazy", true);
    }
    if (Reflect.isTrue(definition, "isPrimary")) {
      json.put("primary", true);
    }
    // A boot that stops before it creates its singletons would still have run their init methods.
    String initMethod = Reflect.text(definition, "getInitMethodName");
    boolean hasInit = instances.initialises(held) || initMethod != null && !initMethod.isEmpty();
    if (hasInit && (created || scope == null && !lazy)) {
      json.put("initialises", true);
    }
  }

  private void writeFactory(Json json, Class<?> factoryClass, Object product) {
    Class<?> productClass = product == null ? null : instances.classOf(product);
    json.object("factory").put("class", Reflect.stableName(factoryClass));
    json.put("produced", product != null);
    json.put("product", productClass == null ? null : productClass.getName()).end();
  }

  private void writeBehaviour(Json json, String name, Object instance) {
    Set<String> advice = instances.adviceOn(instance);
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
    for (Object processor : Reflect.items(Reflect.call(factory, "getBeanPostProcessors"))) {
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
        json.strings(trait.getKey(), Reflect.strings(trait.getValue()));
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
        Reflect.strings(Reflect.call(factory, "getDependenciesForBean", name))) {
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
