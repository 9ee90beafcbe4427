package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Follows {@code DefaultListableBeanFactory.doResolveDependency} up to the point where it would
 * create a bean. Qualifiers, generics and the choice among several are left to Spring itself.
 */
final class Candidates {
  private static final List<String> NOTHING = Collections.emptyList();

  private final BeanTypes types;
  private final Object factory;
  private final Object resolver;

  Candidates(BeanTypes types) {
    this.types = types;
    this.factory = types.factory;
    this.resolver = Reflect.call(factory, "getAutowireCandidateResolver");
  }

  /** The beans that would be injected. Null when the point is unsatisfied, and it then says how. */
  List<String> choose(Unsatisfied open) {
    InjectionPoint point = open.point;
    Object descriptor = point.descriptor;
    open.type = (Class<?>) Reflect.call(descriptor, "getDependencyType");
    if (point.byName != null && Reflect.isTrue(factory, "containsBean", point.byName)) {
      return Collections.singletonList(point.byName);
    }
    if (point.nameOnly) {
      // A placeholder or a JNDI name is no bean's name.
      return point.byName.matches(".*[{:/].*") ? NOTHING : null;
    }
    if (point.isLazy()
        || isSuppliedByTheContainer(open.type)
        || Reflect.mustCall(resolver, "getSuggestedValue", descriptor) != null) {
      return NOTHING;
    }
    if (open.type == Optional.class) {
      return orNothing(single(open, elementOf(descriptor)));
    }
    boolean isMultiple =
        open.type.isArray()
            || open.type.isInterface()
                && (Collection.class.isAssignableFrom(open.type)
                    || Map.class.isAssignableFrom(open.type));
    List<String> chosen = isMultiple ? multiple(open) : single(open, descriptor);
    // Several candidates stop the boot even where none would not.
    return isRequired(descriptor) || !open.candidates.isEmpty() ? chosen : orNothing(chosen);
  }

  private List<String> single(Unsatisfied open, Object descriptor) {
    Class<?> type = (Class<?>) Reflect.call(descriptor, "getDependencyType");
    List<String> fitting = fitting(open, type, descriptor);
    boolean isGeneric = type.getTypeParameters().length > 0;
    if (fitting.isEmpty()) {
      // A raw type is Spring's second choice, and the instance may yet show its type arguments.
      fitting = fitting(open, type, Reflect.call(descriptor, "forFallbackMatch"));
      if (fitting.size() > 1) {
        return NOTHING;
      }
    }
    if (fitting.size() == 1) {
      return fitting;
    }
    for (String name : types.namesOf(type)) {
      if (isGeneric && types.named(name).factoryType != null
          || fitting.isEmpty() && isSelf(open, name)) {
        return NOTHING;
      }
    }
    return fitting.isEmpty() ? none(open, type) : oneOf(fitting, open, descriptor);
  }

  /**
   * A mapper or repository of an older Spring shows its type only by the interface it was given.
   */
  private List<String> none(Unsatisfied open, Class<?> type) {
    List<String> likely = new ArrayList<>();
    for (Definition bean : types.withLikelyType) {
      if (type.isAssignableFrom(bean.likelyType) && !types.namesOf(type).contains(bean.name)) {
        likely.add(bean.name);
      }
    }
    if (!likely.isEmpty()) {
      return likely.size() == 1 ? likely : NOTHING;
    }
    open.rejected.addAll(types.namesOf(type));
    return null;
  }

  private List<String> oneOf(List<String> fitting, Unsatisfied open, Object descriptor) {
    Map<String, Object> byName = new LinkedHashMap<>();
    for (String name : fitting) {
      Definition bean = types.named(name);
      byName.put(name, name.startsWith("&") ? bean.factoryType : bean.type);
    }
    try {
      Object chosen = Reflect.mustCall(factory, "determineAutowireCandidate", byName, descriptor);
      if (chosen != null) {
        return Collections.singletonList((String) chosen);
      }
    } catch (RuntimeException thrown) {
      if (!thrown.getClass().getSimpleName().equals("NoUniqueBeanDefinitionException")) {
        throw thrown;
      }
    }
    if (hasUnknownPrimary()) {
      return NOTHING;
    }
    open.candidates.addAll(fitting);
    return null;
  }

  private List<String> multiple(Unsatisfied open) {
    Object element = elementOf(open.point.descriptor);
    Class<?> type = (Class<?>) Reflect.call(Reflect.call(element, "getResolvableType"), "resolve");
    if (type == null || type == Object.class) {
      return NOTHING;
    }
    List<String> fitting = fitting(open, type, element);
    boolean mayBeFilled =
        open.point.acceptsEmpty
            || !types.namesOf(type).isEmpty()
            || !types.namesOf(open.type).isEmpty();
    if (!fitting.isEmpty() || mayBeFilled || Map.class.isAssignableFrom(open.type)) {
      return fitting;
    }
    open.type = type;
    return none(open, type);
  }

  private List<String> fitting(Unsatisfied open, Class<?> type, Object descriptor) {
    List<String> fitting = new ArrayList<>();
    for (String name : types.namesOf(type)) {
      if (!isSelf(open, name)
          && (Boolean) Reflect.mustCall(factory, "isAutowireCandidate", name, descriptor)) {
        fitting.add(name);
      }
    }
    return fitting;
  }

  /**
   * Spring injects a bean into itself, or into the class that declares it, only as a last resort.
   */
  private boolean isSelf(Unsatisfied open, String candidate) {
    Definition other = types.named(candidate);
    return other == open.bean
        || open.bean.name.equals(Reflect.call(other.merged, "getFactoryBeanName"));
  }

  /** A {@code @Primary} bean of unknown type may be the one that settles the choice. */
  private boolean hasUnknownPrimary() {
    for (Definition bean : types.visible.values()) {
      if ((bean.type == null || bean.type == Object.class) && bean.is("isPrimary")) {
        return true;
      }
    }
    return false;
  }

  private boolean isSuppliedByTheContainer(Class<?> type) {
    for (Object supplied :
        ((Map<?, ?>) Reflect.field(factory, "resolvableDependencies")).keySet()) {
      if (((Class<?>) supplied).isAssignableFrom(type)) {
        return true;
      }
    }
    return type == Object.class
        || type.isPrimitive()
        || type.getName()
            .matches(
                "org\\.springframework\\.beans\\.factory\\.Object(Provider|Factory)|(javax|jakarta)\\.inject\\.Provider");
  }

  /** A resolver of the service's own can supply anything. */
  private boolean isRequired(Object descriptor) {
    return resolver.getClass().getName().startsWith("org.springframework.")
        && Reflect.isTrue(descriptor, "isRequired")
        && !Boolean.FALSE.equals(Reflect.call(resolver, "isRequired", descriptor));
  }

  private static Object elementOf(Object descriptor) {
    Object element = Reflect.mustCreate(descriptor.getClass(), descriptor);
    Reflect.call(element, "increaseNestingLevel");
    return element;
  }

  private static List<String> orNothing(List<String> chosen) {
    return chosen == null ? NOTHING : chosen;
  }
}
