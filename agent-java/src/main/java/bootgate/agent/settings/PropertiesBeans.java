package bootgate.agent.settings;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The {@code @ConfigurationProperties} beans, from their definitions, so lazy ones count too. */
final class PropertiesBeans {
  private static final String ANNOTATION =
      "org.springframework.boot.context.properties.ConfigurationProperties";
  private static final int MOST_DEPTH = 4;
  private static final int MOST_KEYS = 400;

  private final ClassLoader loader;
  private final ConfigFiles files;

  PropertiesBeans(ClassLoader loader, ConfigFiles files) {
    this.loader = loader;
    this.files = files;
  }

  /** Adds an object for each such bean of the factory and its parents. */
  void write(Object beanFactory, Json json) {
    for (Object at = beanFactory; at != null; at = Reflect.call(at, "getParentBeanFactory")) {
      for (String name : (String[]) Reflect.call(at, "getBeanDefinitionNames")) {
        writeIfBound(at, name, json);
      }
    }
  }

  private void writeIfBound(Object beanFactory, String name, Json json) {
    Object definition = Reflect.call(beanFactory, "getBeanDefinition", name);
    Object method = Reflect.call(definition, "getFactoryMethodMetadata");
    Object declared =
        method == null
            ? Reflect.call(definition, "getBeanClassName")
            : Reflect.call(method, "getReturnTypeName");
    Set<String> keys = new TreeSet<>();
    try {
      Class<?> type = declared == null ? null : Class.forName(declared.toString(), false, loader);
      String onMethod = prefixIn(Reflect.call(method, "getAnnotationAttributes", ANNOTATION));
      String prefix = onMethod == null ? prefixOn(type) : onMethod;
      if (prefix == null) {
        return;
      }
      Object declarer = onMethod == null ? declared : Reflect.call(method, "getDeclaringClassName");
      // Boot's metadata is exact. A method may return a subclass, whose keys are unknown here.
      boolean listsKeys = !declarer.toString().startsWith("org.springframework.boot.");
      if (listsKeys && onMethod == null) {
        addKeys(type, "", 1, keys);
      }
      URL url =
          loader.getResource(declarer.toString().split("\\$\\$")[0].replace('.', '/') + ".class");
      json.object().put("prefix", prefix).put("jar", url == null ? null : files.jarOf(url));
      json.put("anyKey", listsKeys && onMethod != null).strings("keys", keys).end();
    } catch (ClassNotFoundException | LinkageError absent) {
      // Spring cannot bind a class that cannot be loaded either.
    }
  }

  private static String prefixIn(Object attributes) {
    if (!(attributes instanceof Map)) {
      return null;
    }
    return either(((Map<?, ?>) attributes).get("prefix"), ((Map<?, ?>) attributes).get("value"));
  }

  private static String prefixOn(Class<?> type) {
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      for (Annotation annotation : at.getDeclaredAnnotations()) {
        if (annotation.annotationType().getName().equals(ANNOTATION)) {
          return either(Reflect.call(annotation, "prefix"), Reflect.call(annotation, "value"));
        }
      }
    }
    return null;
  }

  private static String either(Object prefix, Object value) {
    return String.valueOf(prefix == null || prefix.equals("") ? value : prefix);
  }

  private static void addKeys(Class<?> type, String path, int depth, Set<String> keys) {
    for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
      for (Field field : at.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) || field.getName().contains("$")) {
          continue;
        }
        if (depth < MOST_DEPTH && keys.size() < MOST_KEYS && isNested(field.getType(), type)) {
          addKeys(field.getType(), path + field.getName() + ".", depth + 1, keys);
        } else {
          keys.add(path + field.getName());
        }
      }
      for (Method setter : at.getDeclaredMethods()) {
        String name = setter.getName();
        boolean sets = name.matches("set[A-Z]\\w*") && setter.getParameterCount() == 1;
        if (sets && !isNested(setter.getParameterTypes()[0], type)) {
          keys.add(path + Character.toLowerCase(name.charAt(3)) + name.substring(4));
        }
      }
    }
  }

  /** A class of the same package is taken as a group of keys; any other as one value. */
  private static boolean isNested(Class<?> member, Class<?> holder) {
    return !member.isEnum() && !member.isInterface() && member.getPackage() == holder.getPackage();
  }
}
