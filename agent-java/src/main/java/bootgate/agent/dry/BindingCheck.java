package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Binds each {@code @ConfigurationProperties} type with Boot's binder, and keeps what it rejects.
 */
final class BindingCheck {
  /** Types that the binder makes from text alone, and collections of them. */
  private static final String PLAIN_TYPES =
      "((java|org\\.springframework\\.util)\\.[\\w.$]+|[a-z]+|[<>,\\[\\] ])+";

  private final ConfigCheck check;
  private final Binders binders;
  private final ConverterBeans converters;

  BindingCheck(ConfigCheck check, List<Object> configurers) {
    this.check = check;
    this.binders = new Binders(check.types, check.environment, configurers);
    this.converters = new ConverterBeans(check.types);
  }

  /** Boot 1.5 has no binder. */
  static boolean isPossible(BeanTypes types) {
    return types.load(Binders.PACKAGE + "bind.Binder") != null;
  }

  void check(Definition bean, Injections injections) {
    PropertiesType type = PropertiesType.of(bean, check.types);
    if (type == null) {
      return;
    }
    boolean byConstructor = type.isBoundByConstructor(check.types.factory);
    boolean isDataSources = DataSourceCheck.appliesTo(type, injections, binders);
    if (!byConstructor
        && !isDataSources
        && type.validated == null
        && !binders.setsAnythingUnder(type.prefix())) {
      return;
    }
    Object throwaway = byConstructor ? null : type.throwaway();
    boolean isWhole = byConstructor || throwaway != null && type.isOnlyConstructed(injections);
    Rejections rejections = new Rejections(check, binders, converters, type, isWhole);
    if (byConstructor || throwaway != null) {
      bindObject(type, throwaway, rejections);
    } else {
      bindSetters(type, rejections);
    }
    List<ConfigProblem> problems = rejections.problems();
    if (isDataSources && rejections.isEmpty()) {
      problems.addAll(DataSourceCheck.problemsOf(throwaway, check.types, binders));
    }
    for (ConfigProblem problem : problems) {
      check.problems.add(problem.of(bean, type.type));
    }
  }

  private void bindObject(PropertiesType type, Object throwaway, Rejections rejections) {
    Object target = binders.target(type.type, new Annotation[] {type.annotation});
    Object handler = rejections.asHandler();
    if (type.isStrict()) {
      Object filter = Reflect.mustCreate(binders.load("source.UnboundElementsSourceFilter"));
      handler =
          Reflect.mustCreate(
              binders.load("bind.handler.NoUnboundElementsBindHandler"), handler, filter);
    }
    handler = Constraints.around(handler, type, check.types, rejections);
    try {
      Object filled =
          throwaway == null ? target : Reflect.mustCall(target, "withExistingValue", throwaway);
      binders.bind(type.prefix(), filled, handler, throwaway == null);
    } catch (RuntimeException thrown) {
      // After a rejection the binder tries to make the object once more, and throws.
      if (!rejections.addUnknownKeys(thrown) && rejections.isEmpty()) {
        throw thrown;
      }
    }
  }

  /** Converts each setter's value by itself, so that none of the class's code runs. */
  private void bindSetters(PropertiesType type, Rejections rejections) {
    Map<String, List<Method>> setters = new HashMap<>();
    for (Method method : type.type.getMethods()) {
      if (method.getName().matches("set[A-Z]\\w*") && method.getParameterCount() == 1) {
        setters.computeIfAbsent(method.getName(), name -> new ArrayList<>()).add(method);
      }
    }
    for (List<Method> overloads : setters.values()) {
      Method setter = overloads.get(0);
      Type value = setter.getGenericParameterTypes()[0];
      boolean isPlain =
          setter.getParameterTypes()[0].isEnum() || value.getTypeName().matches(PLAIN_TYPES);
      String name =
          Character.toLowerCase(setter.getName().charAt(3)) + setter.getName().substring(4);
      String key = (type.prefix().isEmpty() ? "" : type.prefix() + ".") + Binders.dashed(name);
      if (overloads.size() == 1 && isPlain && binders.property(key) != null) {
        binders.bind(
            key, binders.target(value, annotationsOf(setter, name)), rejections.asHandler(), false);
      }
    }
  }

  /** The field's, such as {@code @DurationUnit}. */
  private static Annotation[] annotationsOf(Method setter, String name) {
    for (Field field : setter.getDeclaringClass().getDeclaredFields()) {
      if (field.getName().equals(name)) {
        return field.getAnnotations();
      }
    }
    return new Annotation[0];
  }
}
