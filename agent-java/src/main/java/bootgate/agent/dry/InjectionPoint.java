package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;

/** A parameter or field that Spring fills. */
final class InjectionPoint {
  /** Null for {@code @DependsOn}. */
  Member member;

  /** Spring's {@code DependencyDescriptor}; null for {@code @DependsOn}. */
  Object descriptor;

  /** A bean that is taken by name, as {@code @Resource} and {@code @DependsOn} do. */
  String byName;

  /** Whether the type is not tried when there is no bean {@link #byName}. */
  boolean nameOnly;

  /** Spring gives a constructor or {@code @Bean} method an empty collection where there is none. */
  boolean acceptsEmpty;

  String via() {
    if (member == null) {
      return "depends-on";
    }
    return member instanceof Field
        ? "field"
        : member instanceof Constructor ? "constructor" : "method";
  }

  Annotation[] annotations() {
    return descriptor == null
        ? new Annotation[0]
        : (Annotation[]) Reflect.call(descriptor, "getAnnotations");
  }

  /** The bean that the point names, or null. */
  String named() {
    if (nameOnly) {
      return byName;
    }
    for (Annotation annotation : annotations()) {
      String kind = annotation.annotationType().getSimpleName();
      Object value =
          kind.equals("Qualifier") || kind.equals("Named")
              ? Reflect.call(annotation, "value")
              : null;
      if (value instanceof String && !value.equals("")) {
        return (String) value;
      }
    }
    return null;
  }

  /** A lazy point gets a proxy, and fails at its first use at the earliest. */
  boolean isLazy() {
    return hasLazy(annotations(), true);
  }

  private static boolean hasLazy(Annotation[] annotations, boolean orOnThem) {
    for (Annotation annotation : annotations) {
      Class<?> type = annotation.annotationType();
      if (type.getSimpleName().equals("Lazy")
          || orOnThem && hasLazy(type.getAnnotations(), false)) {
        return true;
      }
    }
    return false;
  }
}
