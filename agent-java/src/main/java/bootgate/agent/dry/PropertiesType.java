package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** What Boot would bind for one {@code @ConfigurationProperties} bean. */
final class PropertiesType {
  private static final String BOUND =
      "org.springframework.boot.context.properties.ConfigurationProperties";
  private static final String VALIDATED = "org.springframework.validation.annotation.Validated";

  final Definition bean;
  final Class<?> type;
  final Annotation annotation;
  final Annotation validated;

  private final boolean isAnnotatedItself;

  private PropertiesType(Definition bean, Class<?> type, Annotation annotation, BeanTypes types) {
    this.bean = bean;
    this.type = type;
    this.annotation = annotation;
    Annotation onMethod = find(bean.beanMethod(), VALIDATED, types);
    this.validated = onMethod != null ? onMethod : find(type, VALIDATED, types);
    this.isAnnotatedItself = find(type, BOUND, types) != null;
  }

  /** Null for any other bean. */
  static PropertiesType of(Definition bean, BeanTypes types) {
    if (bean.injectedClass() == null
        || Reflect.call(bean.merged, "getDecoratedDefinition") != null) {
      return null;
    }
    Class<?> type = realClassOf(bean, types);
    Object definition = Reflect.call(types.factory, "getBeanDefinition", bean.name);
    boolean onMethod =
        Reflect.isTrue(Reflect.call(definition, "getFactoryMethodMetadata"), "isAnnotated", BOUND);
    Annotation annotation = find(onMethod ? bean.beanMethod() : type, BOUND, types);
    return annotation == null ? null : new PropertiesType(bean, type, annotation, types);
  }

  /** Spring's own methods declare the classes that they bind, and are too many to read. */
  private static Class<?> realClassOf(Definition bean, BeanTypes types) {
    boolean mayHide =
        bean.configuration != null
            && !bean.configuration.getName().startsWith("org.springframework.")
            && Modifier.isAbstract(bean.injectedClass().getModifiers());
    Method method = mayHide ? bean.beanMethod() : null;
    Class<?> returned = method == null ? null : ReturnedClass.of(method, types);
    return returned == null ? bean.injectedClass() : returned;
  }

  /** Whether the bean holds only what its constructor without parameters put there. */
  boolean isOnlyConstructed(Injections injections) {
    Method method = bean.beanMethod();
    boolean isPlain =
        method == null ? bean.isConstructed() : ReturnedClass.of(method, injections.types) == type;
    Class<?> aware = injections.types.load("org.springframework.beans.factory.Aware");
    return isPlain && injections.pointsOf(bean).isEmpty() && !aware.isAssignableFrom(type);
  }

  String prefix() {
    return Reflect.text(annotation, "prefix");
  }

  boolean isStrict() {
    return !Reflect.isTrue(annotation, "ignoreUnknownFields");
  }

  /** Boot 2.2 to 2.4 mark this by the definition's class, and later versions by an attribute. */
  boolean isBoundByConstructor(Object factory) {
    Object definition = Reflect.call(factory, "getBeanDefinition", bean.name);
    for (String attribute : Reflect.strings(Reflect.call(definition, "attributeNames"))) {
      if (attribute.endsWith("BindMethod")) {
        return "VALUE_OBJECT"
            .equals(String.valueOf(Reflect.call(definition, "getAttribute", attribute)));
      }
    }
    return definition.getClass().getName().endsWith("ValueObjectBeanDefinition");
  }

  /**
   * An object to bind and throw away. Null for a class that is more than a holder of settings, such
   * as a connection pool or a client, and for one whose constructor needs beans.
   */
  Object throwaway() {
    boolean isHolder = isAnnotatedItself || isStrict() || validated != null;
    if (!isHolder || AutoCloseable.class.isAssignableFrom(type)) {
      return null;
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException needsMore) {
      return null;
    }
  }

  private static Annotation find(AnnotatedElement element, String className, BeanTypes types) {
    // Spring's search through all supertypes is too slow to run for every bean.
    if (element == null || element instanceof Class && !mayHave((Class<?>) element, className)) {
      return null;
    }
    Class<?> search = types.load("org.springframework.core.annotation.AnnotatedElementUtils");
    return (Annotation)
        Reflect.mustCallStatic(search, "findMergedAnnotation", element, types.load(className));
  }

  private static boolean mayHave(Class<?> type, String className) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Annotation annotation : owner.getDeclaredAnnotations()) {
        String name = annotation.annotationType().getName();
        if (name.equals(className) || !name.matches("(java|org\\.springframework)\\..*")) {
          return true;
        }
      }
    }
    return false;
  }
}
