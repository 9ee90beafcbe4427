package bootgate.agent.effects;

import bootgate.agent.Contexts;
import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A running application context, and the beans that exist in it. No method here creates one. */
final class LiveContext {
  final String label;
  final Object context;

  private final Object factory;
  private final ClassLoader loader;
  private final Map<String, Object> singletons = new LinkedHashMap<>();
  private final Map<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Class<?>> types = new HashMap<>();
  private LiveContext parent;

  private LiveContext(String label, Contexts.Entry entry) {
    this.label = label;
    this.context = entry.context;
    this.factory = entry.beanFactory;
    this.loader = (ClassLoader) Reflect.call(factory, "getBeanClassLoader");
    for (Object name : Reflect.items(Reflect.call(factory, "getSingletonNames"))) {
      Object singleton = Reflect.call(factory, "getSingleton", (String) name);
      if (singleton != null) {
        singletons.put((String) name, singleton);
        names.putIfAbsent(singleton, (String) name);
      }
    }
  }

  static List<LiveContext> allOf(Contexts contexts) {
    List<String> labels = contexts.labels();
    List<LiveContext> all = new ArrayList<>();
    for (Contexts.Entry entry : contexts.all()) {
      boolean isActive = Reflect.isTrue(entry.context, "isActive");
      if (isActive && entry.beanFactory != null && entry.id < labels.size()) {
        all.add(new LiveContext(labels.get(entry.id), entry));
      }
    }
    for (LiveContext child : all) {
      for (LiveContext other : all) {
        if (other.context == Reflect.call(child.context, "getParent")) {
          child.parent = other;
        }
      }
    }
    return all;
  }

  /** A class of the service's, not initialised; null when it has none of this name. */
  Class<?> type(String className) {
    if (!types.containsKey(className)) {
      try {
        types.put(className, Class.forName(className, false, loader));
      } catch (ClassNotFoundException | LinkageError absent) {
        types.put(className, null);
      }
    }
    return types.get(className);
  }

  boolean isA(Object target, String className) {
    Class<?> type = type(className);
    return type != null && type.isInstance(target);
  }

  /** The singletons of this type in this context alone, by name. */
  Map<String, Object> beansOf(String className) {
    Map<String, Object> found = new LinkedHashMap<>();
    Class<?> type = type(className);
    if (type != null) {
      for (Map.Entry<String, Object> singleton : singletons.entrySet()) {
        if (type.isInstance(singleton.getValue())) {
          found.put(singleton.getKey(), singleton.getValue());
        }
      }
    }
    return found;
  }

  /** The names of this type's beans, created or not. Without eager init, Spring creates none. */
  List<String> definedAs(String className) {
    List<String> found = new ArrayList<>();
    Class<?> type = type(className);
    if (type != null) {
      for (Object name :
          Reflect.items(Reflect.mustCall(factory, "getBeanNamesForType", type, true, false))) {
        found.add((String) name);
      }
    }
    return found;
  }

  boolean hasCreated(String name) {
    return Reflect.isTrue(factory, "containsSingleton", name);
  }

  /** The singleton of this name, here or in a parent; null when it does not exist yet. */
  Object bean(String name) {
    Object bean = singletons.get(name);
    return bean != null || parent == null ? bean : parent.bean(name);
  }

  /** Null for an object that is no singleton, here or in a parent. */
  String nameOf(Object bean) {
    String name = names.get(bean);
    return name != null || parent == null ? name : parent.nameOf(bean);
  }
}
