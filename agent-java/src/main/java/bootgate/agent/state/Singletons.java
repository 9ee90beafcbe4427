package bootgate.agent.state;

import bootgate.agent.Contexts;
import bootgate.agent.Reflect;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The singletons of every context as the objects that they really are. None is created here. */
final class Singletons {
  static final class Bean {
    String context;
    String name;

    /** The object behind any proxy; for a {@code FactoryBean}, behind its product. */
    Object target;

    /** The {@code FactoryBean} that made it, if one did. */
    Object factory;

    /** The configuration of each proxy around it, outermost first. */
    final List<Object> proxies = new ArrayList<>(0);

    /** What other beans are given. */
    Object exposed;
  }

  final List<Bean> all = new ArrayList<>();
  private final Map<Object, String> names = new IdentityHashMap<>();

  Singletons(Contexts contexts) {
    List<String> labels = contexts.labels();
    for (Contexts.Entry entry : contexts.all()) {
      if (entry.id < labels.size() && Reflect.isTrue(entry.context, "isActive")) {
        addAll(labels.get(entry.id), entry.beanFactory);
      }
    }
  }

  /** Null for an object that is no bean. */
  String nameOf(Object object) {
    return names.get(object);
  }

  /** The first bean whose name ends like this, since Spring 7 changed the prefixes; else null. */
  Object named(String ending) {
    for (Bean bean : all) {
      if (bean.name.endsWith(ending)) {
        return bean.target;
      }
    }
    return null;
  }

  private void addAll(String label, Object beanFactory) {
    Map<?, ?> singletons = (Map<?, ?>) Reflect.mustRead(beanFactory, "singletonObjects");
    Map<?, ?> products = (Map<?, ?>) Reflect.mustRead(beanFactory, "factoryBeanObjectCache");
    for (String name : Reflect.strings(Reflect.mustCall(beanFactory, "getSingletonNames"))) {
      Object singleton = singletons.get(name);
      if (singleton != null) {
        Bean bean = new Bean();
        bean.context = label;
        bean.name = name;
        bean.factory = products.containsKey(name) ? singleton : null;
        bean.exposed = bean.factory == null ? singleton : products.get(name);
        bean.target = targetOf(bean.exposed, bean.proxies);
        names.putIfAbsent(singleton, name);
        names.putIfAbsent(bean.exposed, name);
        names.putIfAbsent(bean.target, name);
        all.add(bean);
      }
    }
  }

  /** Asking a proxy for its target could create a lazy or scoped bean. */
  private static Object targetOf(Object bean, List<Object> proxies) {
    Object handler = null;
    if (Proxy.isProxyClass(bean.getClass())) {
      handler = Proxy.getInvocationHandler(bean);
    } else if (bean.getClass().getName().contains("CGLIB$$")) {
      handler = Reflect.field(bean, "CGLIB$CALLBACK_0");
    }
    Object advised = Reflect.field(handler, "advised");
    Object target = Reflect.field(Reflect.field(advised, "targetSource"), "target");
    if (target == null) {
      return bean;
    }
    proxies.add(advised);
    return targetOf(target, proxies);
  }
}
