package bootgate.agent;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Reads Spring's objects, whose classes the agent cannot link against. */
public final class Reflect {
  private Reflect() {}

  /** Calls a public method without arguments; null when there is none, or it throws. */
  public static Object call(Object target, String name) {
    try {
      Method method = target.getClass().getMethod(name);
      method.setAccessible(true);
      return method.invoke(target);
    } catch (ReflectiveOperationException | RuntimeException absent) {
      return null;
    }
  }

  /** Reads a field of the object's class or a superclass; null when there is none. */
  public static Object field(Object target, String name) {
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      try {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(target);
      } catch (ReflectiveOperationException | RuntimeException absent) {
        // It may be declared further up.
      }
    }
    return null;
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
}
