package bootgate.agent.traits;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The details of a bean's declaration that decide whether a piece of advice would break it. */
final class Declarations {
  private static final String SCAN = "org.springframework.context.annotation.ComponentScan";
  private static final String BOOT = "org.springframework.boot.autoconfigure.SpringBootApplication";

  private Declarations() {}

  /**
   * Whether {@code @Lazy} at an injection point can stand in for the type. Its proxy is a subclass
   * with empty fields, so a final method would run against those and not against the bean.
   */
  static boolean isProxyable(Class<?> type) {
    if (type.isInterface()) {
      return !isSealed(type);
    }
    for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
      for (Method method : each.getDeclaredMethods()) {
        int modifiers = method.getModifiers();
        if (Modifier.isFinal(modifiers)
            && (modifiers & (Modifier.STATIC | Modifier.PRIVATE)) == 0) {
          return false;
        }
      }
    }
    return !Modifier.isFinal(type.getModifiers())
        && !isSealed(type)
        && Arrays.stream(type.getDeclaredConstructors())
            .anyMatch(constructor -> !Modifier.isPrivate(constructor.getModifiers()));
  }

  private static boolean isSealed(Class<?> type) {
    try {
      return Boolean.TRUE.equals(Class.class.getMethod("isSealed").invoke(type));
    } catch (ReflectiveOperationException beforeJava17) {
      return false;
    }
  }

  /** The attributes that the method's {@code @Bean} sets, as {@code name=value}, one per value. */
  static Set<String> beanAttributes(Class<?> configuration, String name)
      throws ReflectiveOperationException {
    Set<String> found = new LinkedHashSet<>();
    for (Class<?> type = configuration; type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        for (Annotation annotation : method.getDeclaredAnnotations()) {
          if (method.getName().equals(name)
              && annotation.annotationType().getName().endsWith(".context.annotation.Bean")) {
            for (String attribute : attributesSetOn(annotation)) {
              Object value = valueOf(annotation, attribute);
              for (Object item :
                  value instanceof Object[] ? (Object[]) value : new Object[] {value}) {
                found.add(attribute + "=" + item);
              }
            }
          }
        }
      }
    }
    return found;
  }

  /** The names of the attributes that the class's component scans set, besides their paths. */
  static Set<String> scanOptions(Class<?> type) throws ReflectiveOperationException {
    Set<String> found = new TreeSet<>();
    Set<Class<?>> seen = new HashSet<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      addScanOptions(each.getDeclaredAnnotations(), found, seen);
    }
    found.removeIf(name -> name.equals("value") || name.contains("asePackage"));
    return found;
  }

  private static void addScanOptions(Annotation[] all, Set<String> found, Set<Class<?>> seen)
      throws ReflectiveOperationException {
    for (Annotation annotation : all) {
      Class<?> type = annotation.annotationType();
      if (type.getName().equals(SCAN)) {
        found.addAll(attributesSetOn(annotation));
      } else if (type.getName().equals(SCAN + "s")) {
        addScanOptions((Annotation[]) valueOf(annotation, "value"), found, seen);
      } else if (type.getName().equals(BOOT)) {
        // Boot's own two filters only leave out auto-configurations and test classes.
        if (attributesSetOn(annotation).contains("nameGenerator")) {
          found.add("nameGenerator");
        }
      } else if (!type.getName().startsWith("java.") && seen.add(type)) {
        addScanOptions(type.getDeclaredAnnotations(), found, seen);
      }
    }
  }

  private static Set<String> attributesSetOn(Annotation annotation)
      throws ReflectiveOperationException {
    Set<String> names = new TreeSet<>();
    for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
      if (!Objects.deepEquals(attribute.invoke(annotation), attribute.getDefaultValue())) {
        names.add(attribute.getName());
      }
    }
    return names;
  }

  private static Object valueOf(Annotation annotation, String attribute)
      throws ReflectiveOperationException {
    return annotation.annotationType().getMethod(attribute).invoke(annotation);
  }
}
