package bootgate.agent.dry;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Calls Spring's methods that take arguments, protected ones too, so that Spring's own rules decide
 * what is injected. An overload is chosen by the arguments, which must not be null.
 */
final class Invoke {
  private static final Map<List<Object>, List<Method>> METHODS = new ConcurrentHashMap<>();

  private Invoke() {}

  /** Throws what the method throws, and a {@link NoSuchMethodError} when this Spring lacks it. */
  static Object method(Object target, String name, Object... arguments) {
    return invoke(target.getClass(), target, name, arguments);
  }

  static Object statically(Class<?> type, String name, Object... arguments) {
    return invoke(type, null, name, arguments);
  }

  /** Null when there is no such method, or it throws. */
  static Object orNull(Object target, String name, Object... arguments) {
    try {
      return method(target, name, arguments);
    } catch (RuntimeException | LinkageError unknown) {
      return null;
    }
  }

  static Object constructor(Class<?> type, Object... arguments) {
    for (Constructor<?> constructor : type.getConstructors()) {
      if (accepts(constructor, arguments)) {
        try {
          return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException failed) {
          throw unchecked(failed);
        }
      }
    }
    throw new NoSuchMethodError(type.getName());
  }

  private static Object invoke(Class<?> type, Object target, String name, Object[] arguments) {
    for (Method method : methodsNamed(type, name)) {
      if (accepts(method, arguments)) {
        try {
          return method.invoke(target, arguments);
        } catch (ReflectiveOperationException failed) {
          throw unchecked(failed);
        }
      }
    }
    throw new NoSuchMethodError(name);
  }

  private static List<Method> methodsNamed(Class<?> type, String name) {
    List<Object> key = Arrays.<Object>asList(type, name);
    List<Method> methods = METHODS.get(key);
    if (methods == null) {
      methods = new ArrayList<>();
      for (Class<?> owner = type; owner != Object.class; owner = owner.getSuperclass()) {
        for (Method method : owner.getDeclaredMethods()) {
          if (method.getName().equals(name)) {
            method.setAccessible(true);
            methods.add(method);
          }
        }
      }
      METHODS.put(key, methods);
    }
    return methods;
  }

  private static boolean accepts(Executable executable, Object[] arguments) {
    Class<?>[] parameters = executable.getParameterTypes();
    boolean fits = parameters.length == arguments.length;
    for (int index = 0; fits && index < arguments.length; index++) {
      Object argument = arguments[index];
      fits =
          parameters[index].isInstance(argument)
              || parameters[index] == (argument instanceof Boolean ? boolean.class : null)
              || parameters[index] == (argument instanceof Integer ? int.class : null);
    }
    return fits;
  }

  private static RuntimeException unchecked(ReflectiveOperationException failed) {
    Throwable cause = failed instanceof InvocationTargetException ? failed.getCause() : failed;
    return cause instanceof RuntimeException
        ? (RuntimeException) cause
        : new IllegalStateException(cause);
  }
}
