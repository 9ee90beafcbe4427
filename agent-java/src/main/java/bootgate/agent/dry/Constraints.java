package bootgate.agent.dry;

import bootgate.agent.Faults;
import bootgate.agent.Reflect;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;

/** Runs the validation that Boot runs on a bound object, with the standard constraints only. */
final class Constraints {
  private static final String VALIDATION = "org.springframework.validation.";

  private Constraints() {}

  /** The bind handler that also validates, when the type asks for that. */
  static Object around(
      Object handler, PropertiesType type, BeanTypes types, Rejections rejections) {
    String api = (types.isSpring6OrLater() ? "jakarta" : "javax") + ".validation.";
    if (type.validated == null || types.load(api + "Validator") == null) {
      return handler;
    }
    Object validator = bootsValidator(type, types, api);
    if (validator == null) {
      return handler;
    }
    // Boot's handler stops at the first object with a violation, so it is shown none.
    Object collecting =
        Reflect.implement(
            types.load(VALIDATION + "Validator"),
            (proxy, method, args) -> {
              if (method.getName().equals("supports")) {
                return Reflect.isTrue(validator, "supports", args[0]);
              }
              validate(
                  validator, args[0], Reflect.text(args[1], "getObjectName"), types, rejections);
              return null;
            });
    Object validators = Array.newInstance(types.load(VALIDATION + "Validator"), 1);
    Array.set(validators, 0, collecting);
    Class<?> validating = types.load(Binders.PACKAGE + "bind.validation.ValidationBindHandler");
    return Reflect.mustCreate(validating, handler, validators);
  }

  private static void validate(
      Object validator, Object target, String prefix, BeanTypes types, Rejections rejections) {
    Object errors =
        Reflect.mustCreate(types.load(VALIDATION + "BeanPropertyBindingResult"), target, prefix);
    try {
      Reflect.mustCall(validator, "validate", target, errors);
    } catch (RuntimeException fault) {
      Faults.add("validating the configuration", fault);
    }
    for (Object error : Reflect.items(Reflect.call(errors, "getFieldErrors"))) {
      String key =
          (prefix.isEmpty() ? "" : prefix + ".") + Binders.dashed(Reflect.text(error, "getField"));
      rejections.addViolation(key, Reflect.text(error, "getCode"));
    }
  }

  /** Boot's own, since its versions differ in which nested objects they validate. */
  private static Object bootsValidator(PropertiesType type, BeanTypes types, String api) {
    Constructor<?> constructor =
        types.load(Binders.PACKAGE + "ConfigurationPropertiesJsr303Validator")
            .getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    Object context = standInContext(types, api);
    try {
      return constructor.getParameterCount() == 1
          ? constructor.newInstance(context)
          : constructor.newInstance(context, type.type);
    } catch (ReflectiveOperationException fault) {
      Faults.add("validating the configuration", fault);
      return null;
    }
  }

  /**
   * Spring makes each constraint's validator as a bean. This context makes the provider's own as
   * plain objects, and lets every value pass the others, which may need beans or a database.
   */
  private static Object standInContext(BeanTypes types, String api) {
    Object passing =
        Reflect.implement(
            types.load(api + "ConstraintValidator"),
            (proxy, method, args) ->
                method.getName().equals("hashCode") ? (Object) 0 : Boolean.TRUE);
    Object factory =
        Reflect.implement(
            types.load("org.springframework.beans.factory.config.AutowireCapableBeanFactory"),
            (proxy, method, args) -> {
              Class<?> wanted = method.getName().equals("createBean") ? (Class<?>) args[0] : null;
              boolean isStandard =
                  wanted != null && wanted.getName().startsWith("org.hibernate.validator.");
              return isStandard ? Reflect.mustCreate(wanted) : passing;
            });
    return Reflect.implement(
        types.load("org.springframework.context.ApplicationContext"),
        (proxy, method, args) -> {
          switch (method.getName()) {
            case "getMessage":
              return args.length == 4 ? args[2] : "";
            case "getClassLoader":
              return types.loader;
            default:
              return method.getName().equals("getAutowireCapableBeanFactory") ? factory : null;
          }
        });
  }
}
