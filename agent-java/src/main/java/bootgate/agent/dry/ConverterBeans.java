package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** The beans that would help the real binder. A value that one of them may take is not judged. */
final class ConverterBeans {
  private static final String CONVERT = "org.springframework.core.convert.";

  /** What the beans convert to; {@code Object} for one that does not declare it. */
  private final List<Class<?>> targets = new ArrayList<>();

  /**
   * Whether one that does not declare its type could supply a conversion that Boot lacks
   * altogether.
   */
  private boolean any;

  ConverterBeans(BeanTypes types) {
    add(types, CONVERT + "converter.Converter");
    add(types, CONVERT + "converter.GenericConverter");
    add(types, CONVERT + "converter.ConverterFactory");
    add(types, "org.springframework.format.Formatter");
    if (types.named("conversionService") != null) {
      targets.add(Object.class);
    }
  }

  boolean mayTake(Class<?> type, Throwable rejection) {
    Object inner =
        Reflect.call(Thrown.cause(rejection, CONVERT + "ConversionException"), "getTargetType");
    Object element = Reflect.call(inner, "getObjectType");
    for (Class<?> target : targets) {
      if (target.isAssignableFrom(type)
          || element != null && target.isAssignableFrom((Class<?>) element)) {
        return true;
      }
    }
    return any && Thrown.cause(rejection, CONVERT + "ConverterNotFoundException") != null;
  }

  private void add(BeanTypes types, String interfaceName) {
    Class<?> kind = types.load(interfaceName);
    Class<?> qualifier = types.load(Binders.PACKAGE + "ConfigurationPropertiesBinding");
    for (String name : types.namesOf(kind)) {
      Definition bean = types.named(name);
      if (Reflect.call(types.factory, "findAnnotationOnBean", name, qualifier) == null
          && bean.isConstructed()) {
        continue;
      }
      Class<?> resolvable = types.load("org.springframework.core.ResolvableType");
      Method method = bean.beanMethod();
      Object declared =
          Reflect.mustCallStatic(
              resolvable, "forType", method == null ? bean.type : method.getGenericReturnType());
      Object[] arguments =
          (Object[]) Reflect.call(Reflect.call(declared, "as", kind), "resolveGenerics");
      Object target = arguments.length == 0 ? null : arguments[arguments.length - 1];
      any |= target == null;
      // Those of Boot's own that declare none convert to a library's type, such as Flyway's
      // version.
      Class<?> owner = bean.configuration == null ? bean.type : bean.configuration;
      if (target != null || !owner.getName().startsWith("org.springframework.")) {
        targets.add(target == null ? Object.class : (Class<?>) target);
      }
    }
  }
}
