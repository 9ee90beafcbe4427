package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Calls that throw where {@link Reflect} gives null. A list of routes that could not be read must
 * not pass for an empty one, or every route would be reported as gone.
 */
public final class Calls {
  private static final Map<Class<?>, Map<String, Method>> METHODS = new ConcurrentHashMap<>();

  private Calls() {}

  /** Calls the method of this name that takes these arguments, whatever its visibility. */
  public static Object on(Object target, String name, Object... arguments) {
    Class<?> type = target instanceof Class ? (Class<?>) target : target.getClass();
    Method method =
        METHODS
            .computeIfAbsent(type, unused -> new ConcurrentHashMap<>())
            .computeIfAbsent(name, unused -> find(type, name, arguments));
    try {
      return Objects.requireNonNull(method, name).invoke(target, arguments);
    } catch (ReflectiveOperationException failed) {
      throw new IllegalStateException(name, failed);
    }
  }

  static boolean has(Object target, String name, Object... arguments) {
    return find(target.getClass(), name, arguments) != null;
  }

  static boolean isTrue(Object target, String getter) {
    return Boolean.TRUE.equals(Reflect.call(target, getter));
  }

  /** The result of the first getter that gives one: versions of Spring name them differently. */
  static Object firstOf(Object target, String... getters) {
    for (String getter : getters) {
      Object value = Reflect.call(target, getter);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  /** As {@link #firstOf}, for fields. */
  static Object firstField(Object target, String... fields) {
    for (String field : fields) {
      Object value = Reflect.field(target, field);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  /** The value of a {@code Mono} that has one at once. It never waits. */
  static Object valueOf(Object mono) {
    return Objects.requireNonNull(((CompletableFuture<?>) on(mono, "toFuture")).getNow(null));
  }

  /** The elements of an array or collection; none for anything else. */
  static Collection<?> items(Object value) {
    if (value instanceof Object[]) {
      return Arrays.asList((Object[]) value);
    }
    return value instanceof Collection ? (Collection<?>) value : Collections.emptyList();
  }

  static Object implement(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  private static Method find(Class<?> type, String name, Object[] arguments) {
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      for (Method method : at.getDeclaredMethods()) {
        if (method.getName().equals(name) && takes(method, arguments)) {
          method.setAccessible(true);
          return method;
        }
      }
    }
    for (Method inherited : type.getMethods()) {
      if (inherited.getName().equals(name) && takes(inherited, arguments)) {
        return inherited;
      }
    }
    return null;
  }

  private static boolean takes(Method method, Object[] arguments) {
    Class<?>[] parameters = method.getParameterTypes();
    boolean fits = parameters.length == arguments.length;
    for (int at = 0; fits && at < parameters.length; at++) {
      Object argument = arguments[at];
      fits =
          argument == null || parameters[at].isPrimitive() || parameters[at].isInstance(argument);
    }
    return fits;
  }
}
