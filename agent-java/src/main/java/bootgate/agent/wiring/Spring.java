package bootgate.agent.wiring;

import bootgate.agent.Reflect;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Reads of a bean factory and its metadata that can never create a bean. Each accepts null. */
final class Spring {
  private Spring() {}

  static Object definition(Object beanFactory, String name) {
    return entry(beanFactory, "beanDefinitionMap", name);
  }

  /** The singleton if it exists; for a {@code FactoryBean}, the factory. */
  static Object singleton(Object beanFactory, String name) {
    return Reflect.call(beanFactory, "getSingleton", name);
  }

  /** What the {@code FactoryBean} of this name has made, if it was asked for a singleton. */
  static Object product(Object beanFactory, String name) {
    return entry(beanFactory, "factoryBeanObjectCache", name);
  }

  /** What a {@code FactoryBean} that does not exist yet would make; null before Spring 5.2. */
  static Class<?> predictedType(Object beanFactory, String name) {
    try {
      Method getType = beanFactory.getClass().getMethod("getType", String.class, boolean.class);
      return (Class<?>) getType.invoke(beanFactory, name, false);
    } catch (ReflectiveOperationException | RuntimeException unknown) {
      return null;
    }
  }

  /** The product's class where a registrar gave it by name, which Spring's prediction ignores. */
  static String productName(Object definition) {
    Object product = Reflect.call(definition, "getAttribute", "factoryBeanObjectType");
    return product instanceof String ? (String) product : null;
  }

  /** Null for a singleton. */
  static String scopeOf(Object definition) {
    String scope = text(definition, "getScope");
    return scope == null || scope.isEmpty() || scope.equals("singleton") ? null : scope;
  }

  /** Whether the factory or one of its parents has a bean of this name. */
  static boolean knows(Object beanFactory, String name) {
    return Boolean.TRUE.equals(Reflect.call(beanFactory, "containsBean", name));
  }

  static String text(Object target, String getter) {
    Object value = Reflect.call(target, getter);
    return value == null ? null : value.toString();
  }

  static boolean is(Object target, String getter) {
    return Boolean.TRUE.equals(Reflect.call(target, getter));
  }

  /** The elements of an array or collection; none for anything else. */
  static Collection<?> items(Object value) {
    if (value instanceof Object[]) {
      return Arrays.asList((Object[]) value);
    }
    return value instanceof Collection ? (Collection<?>) value : Collections.emptyList();
  }

  static List<String> strings(Object value) {
    List<String> strings = new ArrayList<>();
    for (Object item : items(value)) {
      strings.add(String.valueOf(item));
    }
    return strings;
  }

  /** The class name of one of Spring's {@code ConfigurationClass} objects. */
  static String nameOf(Object configurationClass) {
    return text(Reflect.field(configurationClass, "metadata"), "getClassName");
  }

  static String simpleName(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }

  private static Object entry(Object target, String field, String key) {
    Object map = Reflect.field(target, field);
    return map instanceof Map ? ((Map<?, ?>) map).get(key) : null;
  }
}
