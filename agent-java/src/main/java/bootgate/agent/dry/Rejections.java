package bootgate.agent.dry;

import bootgate.agent.Reflect;
import bootgate.agent.settings.Keys;
import bootgate.agent.settings.Placeholders;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Collects all that the binder rejects for one type. The real boot stops at the first, but that one
 * may be a key that production supplies, and must not hide the next.
 */
final class Rejections {
  private final ConfigCheck check;
  private final Binders binders;
  private final ConverterBeans converters;
  private final PropertiesType type;

  /** False when a {@code @Bean} method or an injection could set what the throwaway lacks. */
  private final boolean isWhole;

  private final List<ConfigProblem> problems = new ArrayList<>();

  /** The keys that the binder looked for. */
  private final Set<String> asked = new TreeSet<>();

  /** The keys and objects that were left unbound, so that nothing else about them is known. */
  private final List<String> failed = new ArrayList<>();

  /** The keys that were bound with a placeholder left in the value. */
  private final List<String> incomplete = new ArrayList<>();

  Rejections(
      ConfigCheck check,
      Binders binders,
      ConverterBeans converters,
      PropertiesType type,
      boolean isWhole) {
    this.check = check;
    this.binders = binders;
    this.converters = converters;
    this.type = type;
    this.isWhole = isWhole;
  }

  List<ConfigProblem> problems() {
    return problems;
  }

  boolean isEmpty() {
    return failed.isEmpty() && problems.isEmpty();
  }

  /** Boot's {@code BindHandler}. Each of its methods starts with a name, a target and a context. */
  Object asHandler() {
    return Reflect.implement(
        binders.load("bind.BindHandler"),
        (proxy, method, args) -> {
          if (method.getName().equals("onStart")) {
            asked.add(args[0].toString());
            return method.getReturnType() == boolean.class ? Boolean.TRUE : args[1];
          }
          if (method.getName().equals("onFailure")) {
            addFailure(args[0].toString(), args[1], args[2], (Throwable) args[3]);
            return null;
          }
          if (args[3] instanceof String && ((String) args[3]).contains("${")) {
            incomplete.add(args[0].toString());
          }
          return args[3];
        });
  }

  /** Whether the exception was about such keys. */
  boolean addUnknownKeys(Throwable thrown) {
    Throwable unbound =
        Thrown.cause(thrown, Binders.PACKAGE + "bind.UnboundConfigurationPropertiesException");
    for (Object property : Reflect.items(Reflect.call(unbound, "getUnboundProperties"))) {
      ConfigProblem problem = new ConfigProblem("unknown-key", Reflect.text(property, "getName"));
      problem.validKeys = asked;
      if (!touchesFailed(problem.name)) {
        problems.add(problem.at(property));
      }
    }
    return unbound != null;
  }

  void addViolation(String key, String constraint) {
    Object property = binders.property(key);
    if (!touchesFailed(key) && !addUnresolved(property) && (isWhole || property != null)) {
      ConfigProblem problem = new ConfigProblem("invalid", key).at(property);
      problem.annotation = constraint;
      problems.add(problem);
    }
  }

  private void addFailure(String name, Object target, Object context, Throwable thrown) {
    boolean lacksConverter =
        Thrown.cause(thrown, "org.springframework.core.convert.ConverterNotFoundException") != null;
    if (addUnknownKeys(thrown) || lacksConverter && name.equals(type.prefix())) {
      return;
    }
    // Without a converter the binder tries the value as an object, and forgets its key meanwhile.
    Object property =
        lacksConverter ? binders.property(name) : Reflect.call(context, "getConfigurationProperty");
    boolean isValue = name.equals(Reflect.text(property, "getName"));
    boolean follows = touchesFailed(name);
    failed.add(name);
    Class<?> wanted =
        (Class<?>) Reflect.call(Reflect.call(target, "getBoxedType"), "resolve", Object.class);
    // A setter's exception surfaces at its object. A constructor's may be about any of its keys.
    boolean isOfKey =
        property != null
            && !Reflect.isA(thrown, "org.springframework.beans.BeanInstantiationException");
    boolean isExcused =
        Reflect.isTrue(type.annotation, "ignoreInvalidFields")
            || Thrown.isAboutTheMachine(thrown)
            || converters.mayTake(wanted, thrown)
            || !isValue && (follows || !isWhole)
            || !isOfKey && incomplete.stream().anyMatch(key -> Keys.isUnder(key, name));
    if (isExcused || isOfKey && addUnresolved(property)) {
      return;
    }
    String key = isOfKey ? Reflect.text(property, "getName") : name;
    ConfigProblem problem = new ConfigProblem(isValue ? "unconvertible" : "rejected", key);
    problem.type = isValue ? wanted.getName() : null;
    problems.add(problem.at(isOfKey ? property : null));
  }

  /** The binder leaves a placeholder without a key in the value. True when that is the fault. */
  private boolean addUnresolved(Object property) {
    String text = String.valueOf(Reflect.call(property, "getValue"));
    Set<String> unset = Placeholders.unresolvedIn(text, Placeholders.resolverOf(check.environment));
    problems.addAll(check.unresolved(unset, ""));
    return !unset.isEmpty();
  }

  private boolean touchesFailed(String key) {
    return failed.stream().anyMatch(name -> Keys.isUnder(key, name) || Keys.isUnder(name, key));
  }
}
