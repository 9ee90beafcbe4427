package bootgate.agent;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * Reads Spring's objects, whose classes the agent cannot link against. An overload is chosen by the
 * arguments. There are two modes.
 *
 * <p><b>May be absent:</b> {@link #call}, {@link #field} and what builds on them give null for a
 * null target, a missing member or a method that throws. They call public methods only.
 *
 * <p><b>Must be there:</b> the {@code must…} methods throw an {@link IllegalStateException} for a
 * missing member, and pass on what the method throws. They call methods of any visibility. Use them
 * where "could not be read" must not pass for "empty", or every route would be reported as gone.
 */
public final class Reflect {
  private Reflect() {}

  public static Object call(Object target, String name, Object... arguments) {
    try {
      Method method =
          target == null ? null : Members.method(target.getClass(), name, arguments, true);
      return method == null ? null : method.invoke(target, arguments);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError refused) {
      return null;
    }
  }

  /** Reads a field of the object's class or a superclass. */
  public static Object field(Object target, String name) {
    Field field = target == null ? null : Members.field(target.getClass(), name);
    try {
      return field == null ? null : field.get(target);
    } catch (IllegalAccessException refused) {
      return null;
    }
  }

  /** The result of the first getter that gives one: versions of Spring name them differently. */
  public static Object firstCall(Object target, String... getters) {
    Object value = null;
    for (int at = 0; value == null && at < getters.length; at++) {
      value = call(target, getters[at]);
    }
    return value;
  }

  /** As {@link #firstCall}, for fields. */
  public static Object firstField(Object target, String... fields) {
    Object value = null;
    for (int at = 0; value == null && at < fields.length; at++) {
      value = field(target, fields[at]);
    }
    return value;
  }

  public static boolean isTrue(Object target, String name, Object... arguments) {
    return Boolean.TRUE.equals(call(target, name, arguments));
  }

  public static String text(Object target, String getter) {
    Object value = call(target, getter);
    return value == null ? null : value.toString();
  }

  /** Whether {@link #mustCall} would find its method. */
  public static boolean has(Object target, String name, Object... arguments) {
    return target != null && Members.method(target.getClass(), name, arguments, false) != null;
  }

  public static Object mustCall(Object target, String name, Object... arguments) {
    return invoke(present(target, name).getClass(), target, name, arguments);
  }

  public static Object mustCallStatic(Class<?> type, String name, Object... arguments) {
    return invoke(present(type, name), null, name, arguments);
  }

  /** The field must exist, and may hold null. */
  public static Object mustRead(Object target, String name) {
    present(Members.field(present(target, name).getClass(), name), name);
    return field(target, name);
  }

  /** Calls a public constructor. */
  public static Object mustCreate(Class<?> type, Object... arguments) {
    List<Constructor<?>> all = Arrays.asList(present(type, "a class").getConstructors());
    Constructor<?> constructor = Members.choose(all, type.getName(), Members.classesOf(arguments));
    try {
      return present(constructor, type.getName()).newInstance(arguments);
    } catch (ReflectiveOperationException failed) {
      throw unchecked(failed);
    }
  }

  public static Object implement(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  /** The elements of an array or collection; none for anything else. */
  public static Collection<?> items(Object value) {
    if (value instanceof Object[]) {
      return Arrays.asList((Object[]) value);
    }
    return value instanceof Collection ? (Collection<?>) value : Collections.emptyList();
  }

  public static List<String> strings(Object value) {
    List<String> strings = new ArrayList<>();
    for (Object item : items(value)) {
      strings.add(String.valueOf(item));
    }
    return strings;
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

  private static Object invoke(Class<?> type, Object target, String name, Object[] arguments) {
    try {
      return present(Members.method(type, name, arguments, false), name).invoke(target, arguments);
    } catch (ReflectiveOperationException failed) {
      throw unchecked(failed);
    }
  }

  private static <T> T present(T value, String name) {
    if (value == null) {
      throw new IllegalStateException("Cannot find " + name);
    }
    return value;
  }

  private static RuntimeException unchecked(ReflectiveOperationException failed) {
    Throwable cause = failed instanceof InvocationTargetException ? failed.getCause() : failed;
    return cause instanceof RuntimeException
        ? (RuntimeException) cause
        : new IllegalStateException(cause);
  }
}
