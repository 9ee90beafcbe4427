package bootgate.agent.state;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Which fields of a class the walk reads. */
final class Layouts {
  /** The container is no part of a bean. The wiring and the settings record what it holds. */
  private static final String[] CONTAINER = {
    "org.springframework.beans.factory.support.",
    "org.springframework.context.support.AbstractApplicationContext",
    "org.springframework.context.event.AbstractApplicationEventMulticaster",
    "org.springframework.core.env.",
    "org.springframework.core.type.",
    "org.springframework.core.annotation.",
    "org.springframework.core.MethodParameter",
    "org.springframework.core.ResolvableType",
    "org.springframework.core.convert.TypeDescriptor",
  };

  private static final Set<String> LOGGERS = new HashSet<>(Arrays.asList("Log", "Logger"));

  private final Map<Class<?>, List<Slot>> ofBeans = new HashMap<>();
  private final Map<Class<?>, List<Slot>> ofParts = new HashMap<>();

  /** A part is an object inside a bean. */
  List<Slot> of(Class<?> type, boolean isBean) {
    Map<Class<?>, List<Slot>> known = isBean ? ofBeans : ofParts;
    List<Slot> slots = known.get(type);
    if (slots == null) {
      slots = isOpaque(type) ? Collections.emptyList() : slotsOf(type, isBean);
      known.put(type, slots);
    }
    return slots;
  }

  private List<Slot> slotsOf(Class<?> type, boolean isBean) {
    List<Slot> slots = new ArrayList<>();
    try {
      for (Field field : type.getDeclaredFields()) {
        boolean isWorkingState = isWorkingState(field, isBean);
        boolean isSkipped = isLogger(field.getType()) || (isWorkingState && isPlain(field));
        Slot slot = isSkipped ? null : Slot.of(field, isWorkingState);
        if (slot != null) {
          slots.add(slot);
        }
      }
    } catch (LinkageError optionalLibrary) {
      // A field's type is not on the class path, and the JVM then lists none of the class's fields.
    }
    slots.addAll(of(type.getSuperclass(), isBean));
    return slots;
  }

  /**
   * A flag such as {@code started}, or a volatile part, tells how far a bean has got and not how it
   * is set up, unless it has a setter. Listing a part's methods would load classes, so inside a
   * part all that is volatile counts as such.
   */
  private static boolean isWorkingState(Field field, boolean isBean) {
    int modifiers = field.getModifiers();
    boolean isFlag = field.getType() == boolean.class || field.getType().isEnum();
    if (Modifier.isFinal(modifiers) || Modifier.isStatic(modifiers) || isPlain(field) != isFlag) {
      return false;
    }
    boolean isVolatile = Modifier.isVolatile(modifiers);
    return isBean ? (isFlag || isVolatile) && !hasSetter(field) : isVolatile;
  }

  private static boolean isPlain(Field field) {
    return field.getType().isPrimitive() || field.getType().isEnum();
  }

  private static boolean hasSetter(Field field) {
    String name = field.getName().toLowerCase(Locale.ROOT);
    name = name.substring(name.startsWith("is") ? 2 : name.startsWith("_") ? 1 : 0);
    for (Method method : field.getDeclaringClass().getDeclaredMethods()) {
      if (method.getParameterCount() == 1
          && method.getName().toLowerCase(Locale.ROOT).contains(name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLogger(Class<?> type) {
    String name = type.getName();
    return LOGGERS.contains(name.substring(name.lastIndexOf('.') + 1));
  }

  private static boolean isOpaque(Class<?> type) {
    for (Class<?> at = type; !Values.isJdk(at); at = at.getSuperclass()) {
      for (String prefix : CONTAINER) {
        if (at.getName().startsWith(prefix)) {
          return true;
        }
      }
    }
    return Values.isJdk(type)
        || ClassLoader.class.isAssignableFrom(type)
        || Thread.class.isAssignableFrom(type);
  }
}
