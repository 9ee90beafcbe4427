package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lists the injection points that Spring will surely fill. Where it has a choice, there are none.
 */
final class PointReader {
  private static final String AUTOWIRED = "org.springframework.beans.factory.annotation.Autowired";
  private static final String VALUE = "org.springframework.beans.factory.annotation.Value";
  private static final String BOUND_PROPERTIES =
      "org.springframework.boot.context.properties.ConfigurationProperties";

  private final Class<?> descriptorClass;
  private final Class<?> parameterClass;
  private final Object nameDiscoverer;
  private final String inject;
  private final String resource;

  PointReader(BeanTypes types) {
    descriptorClass = types.load("org.springframework.beans.factory.config.DependencyDescriptor");
    parameterClass = types.load("org.springframework.core.MethodParameter");
    nameDiscoverer = Reflect.field(types.factory, "parameterNameDiscoverer");
    String namespace = types.isSpring6OrLater() ? "jakarta" : "javax";
    inject = namespace + ".inject.Inject";
    resource = namespace + ".annotation.Resource";
  }

  List<InjectionPoint> pointsOf(Definition bean) {
    List<InjectionPoint> points = new ArrayList<>();
    Class<?> type = bean.injectedClass();
    Executable creator = creatorOf(bean, type);
    for (int index = 0; creator != null && index < creator.getParameterCount(); index++) {
      InjectionPoint point = parameter(creator, index, true);
      point.acceptsEmpty = true;
      points.add(point);
    }
    int firstMember = points.size();
    // A property value in the definition takes the place of an injected setter.
    boolean hasValues =
        !Boolean.TRUE.equals(
            Reflect.call(Reflect.call(bean.merged, "getPropertyValues"), "isEmpty"));
    Set<String> overriding = new HashSet<>();
    for (Class<?> owner = type;
        owner != null && !owner.getName().startsWith("java.");
        owner = owner.getSuperclass()) {
      addFields(owner, points);
      if (!hasValues && !owner.isInterface()) {
        addMethods(owner, overriding, points);
      }
    }
    for (InjectionPoint point : points.subList(firstMember, points.size())) {
      Reflect.mustCall(point.descriptor, "setContainingClass", type);
    }
    addDependsOn(bean, points);
    return points;
  }

  private Executable creatorOf(Definition bean, Class<?> type) {
    Object arguments = Reflect.call(bean.merged, "getConstructorArgumentValues");
    if (!Reflect.isTrue(arguments, "isEmpty")) {
      return null;
    }
    if (!bean.isConstructed() || type == null) {
      return Reflect.call(bean.merged, "getInstanceSupplier") == null ? bean.beanMethod() : null;
    }
    List<Constructor<?>> declared = new ArrayList<>();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      Annotation injected = injectionOn(constructor);
      if (injected != null) {
        return isRequired(injected) ? constructor : null;
      }
      if (!constructor.isSynthetic()) {
        declared.add(constructor);
      }
    }
    return declared.size() == 1 && annotationOn(type, BOUND_PROPERTIES) == null
        ? declared.get(0)
        : null;
  }

  private void addFields(Class<?> owner, List<InjectionPoint> points) {
    for (Field field : owner.getDeclaredFields()) {
      Annotation injected = injectionOn(field);
      if (injected != null) {
        InjectionPoint point = new InjectionPoint();
        point.member = field;
        point.descriptor = Reflect.mustCreate(descriptorClass, field, isRequired(injected));
        points.add(withResourceName(point, injected, field.getName()));
      }
    }
  }

  private void addMethods(Class<?> owner, Set<String> overriding, List<InjectionPoint> points) {
    Set<String> declared = new HashSet<>();
    for (Method method : owner.getDeclaredMethods()) {
      String name = method.getName();
      declared.add(name);
      boolean counts =
          method.getParameterCount() > 0 && !method.isBridge() && !overriding.contains(name);
      Annotation injected = counts ? injectionOn(method) : null;
      for (int index = 0; injected != null && index < method.getParameterCount(); index++) {
        String property =
            name.matches("set.+")
                ? Character.toLowerCase(name.charAt(3)) + name.substring(4)
                : name;
        points.add(
            withResourceName(parameter(method, index, isRequired(injected)), injected, property));
      }
    }
    overriding.addAll(declared);
  }

  private static void addDependsOn(Definition bean, List<InjectionPoint> points) {
    String[] names = (String[]) Reflect.call(bean.merged, "getDependsOn");
    for (String name : names == null ? new String[0] : names) {
      InjectionPoint point = new InjectionPoint();
      point.byName = name;
      point.nameOnly = true;
      points.add(point);
    }
  }

  private InjectionPoint parameter(Executable executable, int index, boolean required) {
    InjectionPoint point = new InjectionPoint();
    point.member = executable;
    Object parameter = Reflect.mustCreate(parameterClass, executable, index);
    point.descriptor = Reflect.mustCreate(descriptorClass, parameter, required);
    if (nameDiscoverer != null) {
      Reflect.mustCall(point.descriptor, "initParameterNameDiscovery", nameDiscoverer);
    }
    return point;
  }

  private InjectionPoint withResourceName(
      InjectionPoint point, Annotation injected, String member) {
    if (injected.annotationType().getName().equals(resource)) {
      String name = (String) Reflect.call(injected, "name");
      point.nameOnly = !name.isEmpty();
      point.byName = name.isEmpty() ? member : name;
    }
    return point;
  }

  /** Null also for a static member, a lazy one, and a resource that is not looked up as usual. */
  private <T extends AnnotatedElement & Member> Annotation injectionOn(T member) {
    Annotation found = annotationOn(member, AUTOWIRED, inject, resource, VALUE);
    for (Annotation composed : member.getDeclaredAnnotations()) {
      found = found == null ? annotationOn(composed.annotationType(), VALUE) : found;
    }
    if (found == null || Modifier.isStatic(member.getModifiers())) {
      return null;
    }
    boolean isUnusual =
        found.annotationType().getName().equals(resource)
            && !("".equals(Reflect.call(found, "mappedName"))
                && "".equals(Reflect.call(found, "lookup"))
                && Reflect.call(found, "type") == Object.class);
    boolean isLazy = annotationOn(member, "org.springframework.context.annotation.Lazy") != null;
    return isUnusual || isLazy ? null : found;
  }

  private static boolean isRequired(Annotation injected) {
    return !Boolean.FALSE.equals(Reflect.call(injected, "required"));
  }

  private static Annotation annotationOn(AnnotatedElement element, String... classNames) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      for (String className : classNames) {
        if (annotation.annotationType().getName().equals(className)) {
          return annotation;
        }
      }
    }
    return null;
  }
}
