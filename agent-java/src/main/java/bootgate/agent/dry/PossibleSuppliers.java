package bootgate.agent.dry;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Finds the beans that could still fill a point once they are created. It reads code only to learn
 * when to stay silent, never to name a bean's class.
 */
final class PossibleSuppliers {
  private static final String SPRING = "org.springframework.";

  /** Spring registers beans of these types after the point where a dry boot stops. */
  private static final Pattern REGISTERED_LATE =
      Pattern.compile(
          "(javax|jakarta)\\.(servlet\\.Servlet(Context|Config)|xml\\.ws\\..*)"
              + "|org\\.springframework\\.(context\\.(event\\.)?\\w+|context\\.support\\.\\w+"
              + "|ui\\.context\\..*|messaging\\.\\w+Channel|integration\\..*|cloud\\.stream\\..*"
              + "|boot\\.(.*\\.)?(WebServer\\w*|BootstrapContext)|graphql\\..*|web\\.reactive\\.DispatcherHandler)"
              + "|org\\.apache\\.kafka\\.streams\\..*");

  private final BeanTypes types;
  private final SkippedDefinitions skipped;
  private final Map<Class<?>, ClassCode> code = new HashMap<>();

  PossibleSuppliers(BeanTypes types, SkippedDefinitions skipped) {
    this.types = types;
    this.skipped = skipped;
  }

  Set<String> of(Unsatisfied open) {
    Set<String> possible = new TreeSet<>();
    Class<?> wanted = open.type;
    if (wanted != null && REGISTERED_LATE.matcher(wanted.getName()).matches()) {
      possible.add("the application context");
      return possible;
    }
    if (!open.point.nameOnly) {
      addOpenBeans(open, possible);
    }
    possible.addAll(registrarsOf(wanted));
    return possible;
  }

  /** The beans whose declared type says too little. */
  private void addOpenBeans(Unsatisfied open, Set<String> possible) {
    // Spring's own configuration classes know nothing of the service's types.
    boolean isServiceType = isSameLibrary(open.type, open.declaringClass());
    for (Definition bean : types.visible.values()) {
      boolean isRuledOut =
          bean == open.bean
              || open.rejected.contains(bean.name)
              || isServiceType && isSprings(bean.configuration);
      if (bean.isOpen() && !isRuledOut && mayTurnOutToBe(open.type, bean)) {
        possible.add(bean.name);
      }
    }
  }

  /** The beans that register others when they are created, if any code could make the type. */
  private Set<String> registrarsOf(Class<?> wanted) {
    Set<String> registrars = new TreeSet<>();
    Set<String> made = new HashSet<>();
    boolean mayMakeAnything = wanted == null;
    for (Definition bean : types.visible.values()) {
      Class<?> type = bean.injectedClass();
      if (type != null && !isSprings(type)) {
        ClassCode its = codeOf(type);
        made.addAll(its.registersBeans ? its.made : its.madeAside);
        if (its.registersBeans && !bean.created) {
          registrars.add(bean.name);
          mayMakeAnything |= its.usesReflection;
        }
      }
    }
    boolean mayRegisterIt =
        !registrars.isEmpty() && (mayMakeAnything || includes(made, wanted, Object.class));
    return mayRegisterIt ? registrars : Collections.<String>emptySet();
  }

  private boolean mayTurnOutToBe(Class<?> wanted, Definition bean) {
    Class<?> declared = bean.likelyType != null ? bean.likelyType : bean.type;
    if (declared == null || declared.isAssignableFrom(wanted)) {
      return true;
    }
    // An object may implement the wanted interface beside the type that its method declares.
    Class<?> maker = bean.factoryType != null ? bean.factoryType : bean.configuration;
    return (wanted.isInterface() || declared.isInterface())
        && maker != null
        && includes(codeOf(maker).made, wanted, declared);
  }

  /** Whether one of the classes is of both types. */
  private boolean includes(Set<String> classNames, Class<?> wanted, Class<?> declared) {
    for (String name : classNames) {
      Class<?> made = types.load(name);
      if (made != null && wanted.isAssignableFrom(made) && declared.isAssignableFrom(made)) {
        return true;
      }
    }
    return false;
  }

  private ClassCode codeOf(Class<?> type) {
    return code.computeIfAbsent(type, unread -> new ClassCode(unread, skipped));
  }

  private static boolean isSprings(Class<?> type) {
    return type != null
        && type.getName().startsWith(SPRING)
        && !type.getName().startsWith(SPRING + "samples.");
  }

  /**
   * Whether both lie below the same top package, such as {@code com.acme}, and it is not Spring's.
   */
  private static boolean isSameLibrary(Class<?> one, Class<?> other) {
    return other != null
        && !isSprings(one)
        && !isSprings(other)
        && topPackage(one).equals(topPackage(other));
  }

  private static String topPackage(Class<?> type) {
    return type.getName().replaceFirst("^(([a-z]{2,3}\\.)?[^.]*).*", "$1");
  }
}
