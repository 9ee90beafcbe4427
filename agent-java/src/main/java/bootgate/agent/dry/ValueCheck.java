package bootgate.agent.dry;

import bootgate.agent.Reflect;
import bootgate.agent.settings.Placeholders;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Resolves and converts the texts that Spring's bean factory would. */
final class ValueCheck {
  private static final Pattern FIRST_KEY = Pattern.compile("\\$\\{([\\w.\\[\\]-]+)[:}]");

  /** {@code ${limits.${region}}} is told as it is written, since its key holds a value. */
  private static final Pattern BUILT_KEY = Pattern.compile("^\\$\\{([^:{}]*\\$\\{.*)}$");

  private final ConfigCheck check;
  private final Object factory;
  private final boolean strict;

  ValueCheck(ConfigCheck check, boolean strict) {
    this.check = check;
    this.factory = check.types.factory;
    this.strict = strict;
  }

  void checkPoint(Definition bean, InjectionPoint point) {
    Object resolver = Reflect.call(factory, "getAutowireCandidateResolver");
    Object text =
        point.descriptor == null || point.isLazy()
            ? null
            : Reflect.call(resolver, "getSuggestedValue", point.descriptor);
    Class<?> type =
        text == null ? null : (Class<?>) Reflect.call(point.descriptor, "getDependencyType");
    if (text instanceof String && !type.getName().matches(".*\\.(Object)?(Provider|Factory)")) {
      for (ConfigProblem problem :
          problemsOf((String) text, value -> convert(value, type, point))) {
        problem.annotation = "Value";
        problem.type = problem.fault.equals("unresolved") ? null : type.getName();
        check.problems.add(problem.of(bean, point.member.getDeclaringClass()));
      }
    }
  }

  /** XML and registrars put placeholders into a definition. Those of a lazy bean count too. */
  void checkDefinition(Definition bean) {
    Object definition = Reflect.call(factory, "getBeanDefinition", bean.name);
    Object arguments = Reflect.call(definition, "getConstructorArgumentValues");
    Object properties = Reflect.call(definition, "getPropertyValues");
    List<Object> holders =
        new ArrayList<>(Reflect.items(Reflect.call(properties, "getPropertyValues")));
    holders.addAll(Reflect.items(Reflect.call(arguments, "getGenericArgumentValues")));
    holders.addAll(((Map<?, ?>) Reflect.call(arguments, "getIndexedArgumentValues")).values());
    for (Object holder : holders) {
      Object value = Reflect.call(holder, "getValue");
      boolean isTyped =
          value != null
              && Reflect.isA(value, "org.springframework.beans.factory.config.TypedStringValue");
      Object text = isTyped ? Reflect.call(value, "getValue") : value;
      if (text instanceof String) {
        checkText(bean, (String) text, null, unchecked -> {});
      }
    }
  }

  /** {@code parser} throws for a resolved text that Spring would reject. */
  void checkText(Definition bean, String text, String annotation, Consumer<String> parser) {
    for (ConfigProblem problem : problemsOf(text, parser)) {
      problem.annotation = annotation;
      check.problems.add(problem.of(bean, bean.injectedClass()));
    }
  }

  private List<ConfigProblem> problemsOf(String text, Consumer<String> parser) {
    List<ConfigProblem> problems = new ArrayList<>();
    Matcher first = FIRST_KEY.matcher(text);
    if (!first.find()) {
      return problems;
    }
    Set<String> unset = Placeholders.unresolvedIn(text, this::resolve);
    String value =
        unset.isEmpty() ? (String) Reflect.call(factory, "resolveEmbeddedValue", text) : text;
    if (value == null) {
      // A property source would not answer, as one that decrypts does without its password.
      return problems;
    }
    if (strict && value.contains("${") || !unset.isEmpty() && rejects(parser, value)) {
      problems.addAll(check.unresolved(unset, text));
      Matcher built = BUILT_KEY.matcher(text);
      if (problems.isEmpty() && built.matches()) {
        problems.add(ConfigProblem.unresolved(built.group(1), null));
      }
    } else if (rejects(parser, value)) {
      problems.add(new ConfigProblem("unconvertible", first.group(1)));
    }
    return problems;
  }

  /** An expression is left alone, because evaluating it can create a bean. */
  private static boolean rejects(Consumer<String> parser, String value) {
    try {
      if (!value.contains("#{")) {
        parser.accept(value);
      }
      return false;
    } catch (RuntimeException rejected) {
      return !Thrown.isAboutTheMachine(rejected);
    }
  }

  private String resolve(String text) {
    return (String) Reflect.mustCall(factory, "resolveEmbeddedValue", text);
  }

  /** A bean named {@code conversionService} takes over the conversions once it is created. */
  private void convert(String value, Class<?> type, InjectionPoint point) {
    if (type != Optional.class && check.types.named("conversionService") == null) {
      Object target =
          point.member instanceof Field
              ? point.member
              : Reflect.call(point.descriptor, "getMethodParameter");
      Reflect.mustCall(
          Reflect.call(factory, "getTypeConverter"), "convertIfNecessary", value, type, target);
    }
  }
}
