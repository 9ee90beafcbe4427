package bootgate.agent.wiring;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.lang.reflect.Method;

/** Where a bean's definition came from. */
final class Origin {
  String how;
  String className;
  String method;

  /** What the definition says the bean is, before there is an object to look at. */
  String declaredType;

  private String declaredIn;
  private String registeredBy;

  private Origin(String how, String className) {
    this.how = how;
    this.className = className;
    this.declaredType = className;
  }

  /** {@code definition} is null for a ready-made singleton. */
  static Origin of(Object definition) {
    if (definition == null) {
      return new Origin("instance", null);
    }
    String kind = definition.getClass().getSimpleName();
    if (kind.equals("ScannedGenericBeanDefinition")) {
      return new Origin("scanned", classIn(definition));
    }
    if (kind.equals("ConfigurationClassBeanDefinition")) {
      return ofMethod(classIn(definition), Reflect.call(definition, "getFactoryMethodMetadata"));
    }
    if (kind.equals("AnnotatedGenericBeanDefinition")) {
      return new Origin("imported", classIn(definition));
    }
    Object resolved = Reflect.call(definition, "getResolvedFactoryMethod");
    if (resolved instanceof Method) {
      Origin origin =
          new Origin("method", Reflect.stableName(((Method) resolved).getDeclaringClass()));
      origin.method = ((Method) resolved).getName();
      origin.declaredType = ((Method) resolved).getReturnType().getName();
      return origin;
    }
    String beanClass = Reflect.text(definition, "getBeanClassName");
    return new Origin("registered", beanClass == null ? null : beanClass.split("\\$\\$")[0]);
  }

  /** From one of Spring's {@code BeanMethod} objects. */
  static Origin ofBeanMethod(Object beanMethod) {
    return ofMethod(
        Spring.nameOf(Reflect.field(beanMethod, "configurationClass")),
        Reflect.field(beanMethod, "metadata"));
  }

  /** Whether the definition names no code, so that the bean's class has to stand for it. */
  boolean isAnonymous() {
    return how.equals("registered") || how.equals("instance");
  }

  /** Adds what the definition does not say. {@code registrar} was being read when it was added. */
  void complete(String beanClass, String registrar) {
    // Recent versions define a @ConfigurationProperties bean just as they do an imported class.
    if (how.equals("imported") && registrar != null && !registrar.equals(className)) {
      how = "registered";
    }
    if (isAnonymous()) {
      className = beanClass;
      registeredBy = registrar;
    }
  }

  String source() {
    return className + "#" + method;
  }

  /** Writes the origin as the member {@code name}, and returns its auto-configuration or null. */
  String write(Json json, String name, ClassPath classPath, Imports imports) {
    // A repository is the service's own, whichever registrar found it.
    boolean ownRegistration = isAnonymous() && classPath.isOwn(className);
    String autoConfiguration =
        ownRegistration
            ? null
            : imports.autoConfigurationOf(registeredBy == null ? className : registeredBy);
    String owner = classPath.isOwn(className) ? "own" : "library";
    json.object(name).put("how", how).put("class", className).put("method", method);
    json.put("declaredIn", declaredIn)
        .put("registeredBy", registeredBy)
        .put("jar", classPath.jarOf(className));
    json.put("owner", autoConfiguration == null ? owner : "auto-configuration");
    json.put("autoConfiguration", autoConfiguration).end();
    return autoConfiguration;
  }

  private static Origin ofMethod(String configuration, Object metadata) {
    Origin origin = new Origin("method", configuration);
    origin.method = Reflect.text(metadata, "getMethodName");
    origin.declaredType = Reflect.text(metadata, "getReturnTypeName");
    String declaring = Reflect.text(metadata, "getDeclaringClassName");
    origin.declaredIn = configuration.equals(declaring) ? null : declaring;
    return origin;
  }

  private static String classIn(Object definition) {
    return Reflect.text(Reflect.call(definition, "getMetadata"), "getClassName");
  }
}
