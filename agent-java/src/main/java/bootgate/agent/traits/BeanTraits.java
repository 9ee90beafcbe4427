package bootgate.agent.traits;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads what a bean's code declares. It initialises no class and creates no bean. */
public final class BeanTraits {
  private final Set<String> annotations = new TreeSet<>();
  private final Set<String> callbacks = new TreeSet<>();
  private final Set<String> initMethods = new TreeSet<>();
  private final InjectionPoints points = new InjectionPoints();

  private BeanTraits() {}

  /**
   * @param factoryMethod the {@code @Bean} method of {@code originClass}, or null
   * @return null when the classes cannot be inspected, as when they mention a type that is absent
   */
  public static Map<String, Object> of(
      ClassLoader loader, String beanClass, String originClass, String factoryMethod) {
    try {
      Class<?> origin = Class.forName(originClass, false, loader);
      return new BeanTraits().read(Class.forName(beanClass, false, loader), origin, factoryMethod);
    } catch (ReflectiveOperationException | LinkageError | RuntimeException unreadable) {
      return null;
    }
  }

  private Map<String, Object> read(Class<?> bean, Class<?> origin, String factoryMethod)
      throws ReflectiveOperationException {
    if (factoryMethod == null) {
      points.addConstructorsOf(bean);
    } else {
      points.addFactoryMethod(origin, factoryMethod);
    }
    for (Class<?> type = bean; type != null && type != Object.class; type = type.getSuperclass()) {
      addAnnotationsOf(type);
      addCallbacksOf(type);
      addMethodsOf(type);
      points.addMembersOf(type);
    }
    if (callbacks.contains("org.springframework.beans.factory.InitializingBean")) {
      initMethods.add("afterPropertiesSet");
    }

    Map<String, Object> traits = new LinkedHashMap<>();
    traits.put("accessible", isAccessible(origin));
    traits.put("annotations", new ArrayList<>(annotations));
    traits.put("callbacks", new ArrayList<>(callbacks));
    traits.put("initMethods", new ArrayList<>(initMethods));
    traits.put("wants", new ArrayList<>(points.types));
    traits.put("qualifiers", new ArrayList<>(points.qualifiers));
    traits.put("proxyable", Declarations.isProxyable(bean));
    traits.put("scanOptions", Declarations.scanOptions(bean));
    if (factoryMethod != null) {
      traits.put("beanAttributes", Declarations.beanAttributes(origin, factoryMethod));
    }
    return traits;
  }

  private void addMethodsOf(Class<?> type) {
    for (Method method : type.getDeclaredMethods()) {
      addAnnotationsOf(method);
      if (InjectionPoints.hasAnnotation(method, "PostConstruct")) {
        initMethods.add(method.getName());
      }
    }
  }

  private void addAnnotationsOf(AnnotatedElement element) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      Class<?> type = annotation.annotationType();
      if (!type.getName().startsWith("java.lang.") && annotations.add(type.getName())) {
        addAnnotationsOf(type);
      }
    }
  }

  private void addCallbacksOf(Class<?> type) {
    for (Class<?> implemented : type.getInterfaces()) {
      if (implemented.getName().startsWith("org.springframework.")) {
        callbacks.add(implemented.getName());
      }
      addCallbacksOf(implemented);
    }
  }

  private static boolean isAccessible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isAccessible(type.getEnclosingClass()));
  }
}
