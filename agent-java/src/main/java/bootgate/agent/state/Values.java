package bootgate.agent.state;

import bootgate.agent.Reflect;
import java.io.File;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Names a value as {@code src/model/state.ts} describes, without running any of its own code. */
final class Values {
  static final String NONE = "none";
  private static final String DATA_SIZE = "org.springframework.util.unit.DataSize";
  private static final Class<?>[] TEXTS = {
    CharSequence.class,
    Character.class,
    URI.class,
    URL.class,
    File.class,
    Path.class,
    Throwable.class
  };

  private final Map<Class<?>, String> classNames = new HashMap<>();

  /** Whether nothing is stored of such a value, not even that it is there. */
  static boolean isText(Class<?> type) {
    if (type.isArray()) {
      return type.getComponentType().isPrimitive() || isText(type.getComponentType());
    }
    for (Class<?> text : TEXTS) {
      if (text.isAssignableFrom(type)) {
        return true;
      }
    }
    return type == char.class || type.getName().startsWith("java.net.Inet");
  }

  static boolean isJdk(Class<?> type) {
    return type == null || type.getClassLoader() == null || type.getName().startsWith("java.");
  }

  static Object unwrap(Object value) {
    if (value instanceof Optional) {
      return ((Optional<?>) value).orElse(null);
    }
    return value instanceof AtomicReference ? ((AtomicReference<?>) value).get() : value;
  }

  /** The values of an array or of one of the JDK's collections or maps; else null. */
  static Collection<?> elementsOf(Object value) {
    if (value instanceof Object[]) {
      return Reflect.items(value);
    }
    if (!isJdk(value.getClass())) {
      return null;
    }
    if (value instanceof Map) {
      return ((Map<?, ?>) value).values();
    }
    return value instanceof Collection ? (Collection<?>) value : null;
  }

  static boolean isNumeric(Object value) {
    return value instanceof Number
        || value instanceof Duration
        || value.getClass().getName().equals(DATA_SIZE);
  }

  /** Null for a number that is not stored. */
  static String amountOf(Object value, Slot slot) {
    if (value instanceof Duration) {
      Duration duration = (Duration) value;
      return "ms:" + (duration.getSeconds() * 1000.0 + duration.getNano() / 1e6);
    }
    if (!(value instanceof Number)) {
      return "bytes:" + Reflect.field(value, "bytes");
    }
    // The atomic numbers are left out with this, since they count work.
    boolean isPlain = value.getClass().getName().startsWith("java.lang.");
    return slot.holdsAmount && isPlain ? "number:" + value : null;
  }

  /** Null for an object that has more inside. */
  String scalarOf(Object value) {
    if (value instanceof Boolean) {
      return (Boolean) value ? "flag:true" : "flag:false";
    }
    if (value instanceof Enum) {
      return "enum:" + ((Enum<?>) value).name();
    }
    if (value instanceof Charset) {
      return "charset:" + ((Charset) value).name();
    }
    return value instanceof Class ? classOf((Class<?>) value) : null;
  }

  /** The simple name, less all that a compiler, a generator or a patch of the JDK may change. */
  String classOf(Class<?> type) {
    String name = classNames.get(type);
    if (name == null) {
      Class<?> named = type;
      while (isJdk(named) && isInternal(named) && named.getSuperclass() != null) {
        named = named.getSuperclass();
      }
      name = Reflect.stableName(named);
      name = name.substring(name.lastIndexOf('.') + 1);
      for (int at = name.indexOf('$'); at >= 0; at = name.indexOf('$', at + 1)) {
        if (at + 1 < name.length() && Character.isDigit(name.charAt(at + 1))) {
          name = name.substring(0, at);
        }
      }
      name = "class:" + name;
      classNames.put(type, name);
    }
    return name;
  }

  private static boolean isInternal(Class<?> type) {
    return !type.getName().startsWith("java") || !Modifier.isPublic(type.getModifiers());
  }
}
