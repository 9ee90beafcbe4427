package bootgate.agent;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads Spring's objects, whose classes the agent cannot link against. */
public final class Reflect {
  private static final Object ABSENT = new Object();
  private static final Members FIELDS = new Members(null);
  private static final Members GETTERS = new Members(new Class<?>[0]);
  private static final Members LOOK_UPS = new Members(new Class<?>[] {String.class});

  /** Remembers members by class and name, because a search that misses throws, which is slow. */
  private static final class Members extends ClassValue<Map<String, Object>> {
    /** Null for fields. */
    private final Class<?>[] parameters;

    Members(Class<?>[] parameters) {
      this.parameters = parameters;
    }

    @Override
    protected Map<String, Object> computeValue(Class<?> type) {
      return new ConcurrentHashMap<>(4);
    }

    Object of(Object target, String name) {
      Map<String, Object> known = get(target.getClass());
      Object member = known.get(name);
      if (member == null) {
        member = find(target.getClass(), name);
        known.put(name, member);
      }
      return member;
    }

    private Object find(Class<?> type, String name) {
      try {
        AccessibleObject member =
            parameters == null ? type.getDeclaredField(name) : type.getMethod(name, parameters);
        member.setAccessible(true);
        return member;
      } catch (ReflectiveOperationException | RuntimeException absent) {
        Class<?> parent = type.getSuperclass();
        return parameters == null && parent != null ? find(parent, name) : ABSENT;
      }
    }
  }

  private Reflect() {}

  /** Calls a public method without arguments; null when there is none, or it throws. */
  public static Object call(Object target, String name) {
    return target == null ? null : invoke(GETTERS.of(target, name), target);
  }

  /** Calls a public method that takes one string; null when there is none, or it throws. */
  public static Object call(Object target, String name, String argument) {
    return target == null ? null : invoke(LOOK_UPS.of(target, name), target, argument);
  }

  /** Reads a field of the object's class or a superclass; null when there is none. */
  public static Object field(Object target, String name) {
    Object field = target == null ? ABSENT : FIELDS.of(target, name);
    try {
      return field == ABSENT ? null : ((Field) field).get(target);
    } catch (IllegalAccessException refused) {
      return null;
    }
  }

  /** The class name without the part that a proxy or lambda generator made up. */
  public static String stableName(Class<?> type) {
    String name = type.getName();
    if (name.contains(".$Proxy") && type.getInterfaces().length > 0) {
      return type.getInterfaces()[0].getName();
    }
    int generated = name.indexOf("$$");
    return generated < 0 ? name : name.substring(0, generated);
  }

  public static boolean isA(Object target, String className) {
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals(className)) {
        return true;
      }
    }
    return false;
  }

  private static Object invoke(Object method, Object target, Object... arguments) {
    try {
      return method == ABSENT ? null : ((Method) method).invoke(target, arguments);
    } catch (ReflectiveOperationException | RuntimeException refused) {
      return null;
    }
  }
}
