package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The beans that one context can inject, its parents' included, by type. Spring's own look-up walks
 * all definitions for each type, which takes minutes with 10,000 beans.
 */
final class BeanTypes {
  final Object factory;
  final ClassLoader loader;

  /** The context's own beans. */
  final List<Definition> own = new ArrayList<>();

  final Map<String, Definition> visible = new LinkedHashMap<>();

  /** The visible beans that have a {@link Definition#likelyType}. */
  final List<Definition> withLikelyType = new ArrayList<>();

  private final Map<Class<?>, Set<String>> namesByType = new HashMap<>();

  BeanTypes(Object factory) {
    this.factory = factory;
    this.loader = (ClassLoader) Reflect.call(factory, "getBeanClassLoader");
    Set<String> names = new LinkedHashSet<>();
    names.addAll(Arrays.asList((String[]) Reflect.call(factory, "getBeanDefinitionNames")));
    names.addAll(Arrays.asList((String[]) Reflect.call(factory, "getSingletonNames")));
    for (String name : names) {
      Definition definition = new Definition(name, this);
      if (!definition.is("isAbstract")) {
        own.add(definition);
        add(definition);
      }
    }
    Object parent = Reflect.call(factory, "getParentBeanFactory");
    if (parent != null) {
      for (Definition inherited : new BeanTypes(parent).visible.values()) {
        add(inherited);
      }
    }
  }

  /** A {@code FactoryBean} that is itself of the type goes by {@code &name}. */
  Set<String> namesOf(Class<?> type) {
    return namesByType.getOrDefault(type, Collections.<String>emptySet());
  }

  Definition named(String name) {
    return visible.get(name.startsWith("&") ? name.substring(1) : name);
  }

  /** The class, not initialised; null when the service has none of this name. */
  Class<?> load(String className) {
    try {
      return className == null ? null : Class.forName(className, false, loader);
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }

  /** Spring 6 brought both the jakarta namespace and ahead-of-time processing. */
  boolean isSpring6OrLater() {
    return load("org.springframework.aot.AotDetector") != null;
  }

  private void add(Definition definition) {
    if (visible.putIfAbsent(definition.name, definition) == null) {
      if (definition.likelyType != null) {
        withLikelyType.add(definition);
      }
      index(definition.type, definition.name, definition.name);
      index(definition.factoryType, "&" + definition.name, definition.name);
    }
  }

  private void index(Class<?> type, String name, String productName) {
    if (type == null) {
      return;
    }
    if (!namesByType.containsKey(type)) {
      namesByType.put(type, new LinkedHashSet<>());
    }
    Set<String> names = namesByType.get(type);
    if (!names.contains(productName)) {
      names.add(name);
    }
    index(type.getSuperclass(), name, productName);
    for (Class<?> implemented : type.getInterfaces()) {
      index(implemented, name, productName);
    }
  }
}
