package bootgate.agent.wiring;

import bootgate.agent.Reflect;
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
    return (Class<?>) Reflect.call(beanFactory, "getType", name, false);
  }

  /** The product's class where a registrar gave it by name, which Spring's prediction ignores. */
  static String productName(Object definition) {
    Object product = Reflect.call(definition, "getAttribute", "factoryBeanObjectType");
    return product instanceof String ? (String) product : null;
  }

  /** Null for a singleton. */
  static String scopeOf(Object definition) {
    String scope = Reflect.text(definition, "getScope");
    return scope == null || scope.isEmpty() || scope.equals("singleton") ? null : scope;
  }

  /** Whether the factory or one of its parents has a bean of this name. */
  static boolean knows(Object beanFactory, String name) {
    return Reflect.isTrue(beanFactory, "containsBean", name);
  }

  /** The class name of one of Spring's {@code ConfigurationClass} objects. */
  static String nameOf(Object configurationClass) {
    return Reflect.text(Reflect.field(configurationClass, "metadata"), "getClassName");
  }

  static String simpleName(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }

  private static Object entry(Object target, String field, String key) {
    Object map = Reflect.field(target, field);
    return map instanceof Map ? ((Map<?, ?>) map).get(key) : null;
  }
}
