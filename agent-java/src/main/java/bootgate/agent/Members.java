package bootgate.agent;

import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds members for {@link Reflect}, and remembers them, because a search that misses throws, which
 * is slow. The startup thread runs this code, so it has no lambda.
 */
final class Members extends ClassValue<Map<Object, Object>> {
  private static final Object ABSENT = new Object();
  private static final Members FIELDS = new Members();
  private static final Members PUBLIC_METHODS = new Members();
  private static final Members ALL_METHODS = new Members();

  @Override
  protected Map<Object, Object> computeValue(Class<?> type) {
    return new ConcurrentHashMap<>(4);
  }

  /** A field of the class or a superclass; null when there is none. */
  static Field field(Class<?> type, String name) {
    Map<Object, Object> known = FIELDS.get(type);
    Object field = known.get(name);
    if (field == null) {
      field = opened(findField(type, name));
      known.put(name, field);
    }
    return field == ABSENT ? null : (Field) field;
  }

  /** The method that takes these arguments; null when there is none. */
  static Method method(Class<?> type, String name, Object[] arguments, boolean publicOnly) {
    Class<?>[] classes = classesOf(arguments);
    Object key = classes.length == 0 ? name : Arrays.asList(name, Arrays.asList(classes));
    Map<Object, Object> known = (publicOnly ? PUBLIC_METHODS : ALL_METHODS).get(type);
    Object method = known.get(key);
    if (method == null) {
      method = opened(publicOnly ? findPublic(type, name, classes) : findAny(type, name, classes));
      known.put(key, method);
    }
    return method == ABSENT ? null : (Method) method;
  }

  /** A null argument has no class. */
  static Class<?>[] classesOf(Object[] arguments) {
    Class<?>[] classes = new Class<?>[arguments.length];
    for (int at = 0; at < classes.length; at++) {
      classes[at] = arguments[at] == null ? null : arguments[at].getClass();
    }
    return classes;
  }

  /** The most specific overload that takes such arguments, and the first of equal ones. */
  static <T extends Executable> T choose(List<T> overloads, String name, Class<?>[] arguments) {
    T best = null;
    for (T overload : overloads) {
      if (overload.getName().equals(name)
          && takes(overload, arguments)
          && (best == null || isNarrower(overload, best))) {
        best = overload;
      }
    }
    return best;
  }

  private static Field findField(Class<?> type, String name) {
    try {
      return type == null ? null : type.getDeclaredField(name);
    } catch (NoSuchFieldException inherited) {
      return findField(type.getSuperclass(), name);
    }
  }

  /** Asks for the exact signature first, which is much cheaper than listing every method. */
  private static Method findPublic(Class<?> type, String name, Class<?>[] arguments) {
    try {
      return type.getMethod(name, arguments);
    } catch (NoSuchMethodException inexact) {
      return arguments.length == 0
          ? null
          : choose(Arrays.asList(type.getMethods()), name, arguments);
    }
  }

  /** Lists hidden methods only when it has to, because that loads every class that they name. */
  private static Method findAny(Class<?> type, String name, Class<?>[] arguments) {
    Method visible = findPublic(type, name, arguments);
    if (visible != null) {
      return visible;
    }
    List<Method> declared = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Collections.addAll(declared, owner.getDeclaredMethods());
    }
    return choose(declared, name, arguments);
  }

  private static boolean isNarrower(Executable one, Executable other) {
    return takes(other, one.getParameterTypes()) && !takes(one, other.getParameterTypes());
  }

  private static boolean takes(Executable executable, Class<?>[] arguments) {
    Class<?>[] parameters = executable.getParameterTypes();
    boolean fits = parameters.length == arguments.length;
    for (int at = 0; fits && at < parameters.length; at++) {
      fits =
          arguments[at] == null
              ? !parameters[at].isPrimitive()
              : boxed(parameters[at]).isAssignableFrom(boxed(arguments[at]));
    }
    return fits;
  }

  private static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  /** A member that its module does not open counts as absent. */
  private static Object opened(AccessibleObject member) {
    if (member == null) {
      return ABSENT;
    }
    try {
      member.setAccessible(true);
      return member;
    } catch (RuntimeException closed) {
      return ABSENT;
    }
  }
}
