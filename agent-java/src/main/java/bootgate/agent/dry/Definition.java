package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What is known of one bean without creating it. */
final class Definition {
  /** Where mappers, repositories and HTTP clients keep the interface that they will implement. */
  private static final String[] INTERFACE_PROPERTIES = {
    "mapperInterface", "repositoryInterface", "serviceInterface", "type"
  };

  final String name;

  /** Spring's merged definition; null for a singleton that was registered ready-made. */
  final Object merged;

  final boolean created;

  /** The type that Spring would match it by; null when that takes creating it. */
  Class<?> type;

  /** The class of its {@code FactoryBean}, or null. */
  Class<?> factoryType;

  /** The interface that its {@code FactoryBean} was given, or null. */
  Class<?> likelyType;

  /** The class that declares its {@code @Bean} method, or null. */
  Class<?> configuration;

  Definition(String name, BeanTypes types) {
    this.name = name;
    Object factory = types.factory;
    boolean defined = Reflect.isTrue(factory, "containsBeanDefinition", name);
    merged = defined ? Reflect.call(factory, "getMergedBeanDefinition", name) : null;
    created = Reflect.isTrue(factory, "containsSingleton", name);
    // A scoped proxy has the type of its target.
    Object target = Reflect.call(Reflect.call(merged, "getDecoratedDefinition"), "getBeanName");
    type = typeOf(factory, target == null ? name : (String) target);
    if (Reflect.isTrue(factory, "isFactoryBean", name)) {
      factoryType = typeOf(factory, "&" + name);
      likelyType = merged == null ? null : givenInterface(types);
      if (type == null && likelyType == null && factoryType != null) {
        type = declaredProduct(types);
      }
    }
    Object raw = defined ? Reflect.call(factory, "getBeanDefinition", name) : null;
    Object method = Reflect.call(raw, "getFactoryMethodMetadata");
    configuration = types.load((String) Reflect.call(method, "getDeclaringClassName"));
  }

  boolean is(String getter) {
    return Reflect.isTrue(merged, getter);
  }

  /** Whether Spring calls a constructor of its class, so that no subclass can take its place. */
  boolean isConstructed() {
    return Reflect.call(merged, "getFactoryMethodName") == null
        && Reflect.call(merged, "getInstanceSupplier") == null;
  }

  /** Whether the real class may turn out to be a subtype of {@link #type}. */
  boolean isOpen() {
    return factoryType != null || !created && !isConstructed();
  }

  /** The class whose members Spring injects. */
  Class<?> injectedClass() {
    Class<?> injected = factoryType != null ? factoryType : type;
    while (injected != null && injected.getName().contains("$$")) {
      injected = injected.getSuperclass();
    }
    return injected;
  }

  /** Its {@code @Bean} method; null when there is none, or Spring has overloads to choose from. */
  Method beanMethod() {
    List<Method> overloads = new ArrayList<>();
    for (Class<?> owner = configuration; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (!method.isBridge()
            && method.getName().equals(Reflect.call(merged, "getFactoryMethodName"))) {
          overloads.add(method);
        }
      }
    }
    return overloads.size() == 1 ? overloads.get(0) : null;
  }

  /** Before Spring 5.2 this would create a {@code FactoryBean}, which the dry boot refuses. */
  private static Class<?> typeOf(Object factory, String name) {
    return (Class<?>)
        (Reflect.has(factory, "getType", name, false)
            ? Reflect.call(factory, "getType", name, false)
            : Reflect.call(factory, "getType", name));
  }

  /** The {@code T} of {@code FactoryBean<T>}, which Spring reads by itself only from 5.2. */
  private Class<?> declaredProduct(BeanTypes types) {
    return (Class<?>)
        Reflect.mustCallStatic(
            types.load("org.springframework.core.GenericTypeResolver"),
            "resolveTypeArgument",
            factoryType,
            types.load("org.springframework.beans.factory.FactoryBean"));
  }

  private Class<?> givenInterface(BeanTypes types) {
    List<Object> values = new ArrayList<>();
    values.add(Reflect.call(merged, "getAttribute", "factoryBeanObjectType"));
    for (String property : INTERFACE_PROPERTIES) {
      values.add(Reflect.call(Reflect.call(merged, "getPropertyValues"), "get", property));
    }
    Object arguments = Reflect.call(merged, "getConstructorArgumentValues");
    List<Object> holders = new ArrayList<>();
    holders.addAll((Collection<?>) Reflect.call(arguments, "getGenericArgumentValues"));
    holders.addAll(((Map<?, ?>) Reflect.call(arguments, "getIndexedArgumentValues")).values());
    for (Object holder : holders) {
      values.add(Reflect.call(holder, "getValue"));
    }
    for (Object value : values) {
      Object given = value instanceof String ? types.load((String) value) : value;
      if (given instanceof Class && ((Class<?>) given).isInterface()) {
        return (Class<?>) given;
      }
    }
    return null;
  }
}
