package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Boot's binder, set up as for {@code @ConfigurationProperties} but without the converter beans.
 */
final class Binders {
  static final String PACKAGE = "org.springframework.boot.context.properties.";

  private final BeanTypes types;
  private final Object sources;
  private final Object binder;

  /** Boot binds from the sources of the placeholder configurer, when there is only one. */
  Binders(BeanTypes types, Object environment, List<Object> configurers) {
    this.types = types;
    Object applied =
        configurers.size() == 1
            ? Reflect.call(configurers.get(0), "getAppliedPropertySources")
            : null;
    Object plain = applied == null ? Reflect.call(environment, "getPropertySources") : applied;
    sources = Reflect.mustCallStatic(load("source.ConfigurationPropertySources"), "from", plain);
    Consumer<Object> editors =
        registry -> Reflect.call(types.factory, "copyRegisteredEditorsTo", registry);
    binder =
        Reflect.mustCreate(
            load("bind.Binder"),
            sources,
            Reflect.mustCreate(load("bind.PropertySourcesPlaceholdersResolver"), plain),
            Reflect.call(types.factory, "getConversionService"),
            editors);
  }

  Class<?> load(String name) {
    return types.load(PACKAGE + name);
  }

  boolean setsAnythingUnder(String prefix) {
    Object name = Reflect.mustCallStatic(load("source.ConfigurationPropertyName"), "of", prefix);
    for (Object source : (Iterable<?>) sources) {
      if ("PRESENT".equals(String.valueOf(Reflect.call(source, "containsDescendantOf", name)))) {
        return true;
      }
    }
    return false;
  }

  /** Boot's {@code ConfigurationProperty} for the key, or null. */
  Object property(String key) {
    Object name =
        Reflect.mustCallStatic(load("source.ConfigurationPropertyName"), "adapt", key, '.');
    Object property = null;
    for (Object source : (Iterable<?>) sources) {
      property =
          property == null ? Reflect.call(source, "getConfigurationProperty", name) : property;
    }
    return property;
  }

  /** {@code type} is a class or a generic type. */
  Object target(Type type, Annotation[] annotations) {
    Object resolvable =
        Reflect.mustCallStatic(
            types.load("org.springframework.core.ResolvableType"), "forType", type);
    Object target = Reflect.mustCallStatic(load("bind.Bindable"), "of", resolvable);
    return Reflect.mustCall(target, "withAnnotations", (Object) annotations);
  }

  void bind(String key, Object target, Object handler, boolean creates) {
    Reflect.mustCall(binder, creates ? "bindOrCreate" : "bind", key, target, handler);
  }

  /** {@code max-size} for {@code maxSize}. */
  static String dashed(String javaName) {
    return javaName
        .replaceAll("(?<=[^._])([A-Z])", "-$1")
        .replace('_', '-')
        .toLowerCase(Locale.ROOT);
  }
}
