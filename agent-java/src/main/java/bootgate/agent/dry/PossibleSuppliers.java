package bootgate.agent.dry;

import java.util.HashMap;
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
    // Spring's own configuration classes know nothing of the service's types.
    boolean isServiceType = wanted != null && isSameLibrary(wanted, open.declaringClass());
    boolean someoneMakesIt = wanted == null;
    Set<String> registrars = new TreeSet<>();
    for (Definition bean : types.visible.values()) {
      boolean isRuledOut = isServiceType && isSprings(bean.configuration) || open.point.nameOnly || open.rejected.contains(bean.name);
      if (bean != open.bean && bean.isOpen() && !isRuledOut && mayTurnOutToBe(wanted, bean)) {
        possible.add(bean.name);
      }
      Class<?> type = bean.injectedClass();
      if (type != null && !isSprings(type)) {
        ClassCode its = codeOf(type);
        someoneMakesIt = someoneMakesIt || makes(its, wanted, Object.class);
        if (its.registersBeans && !bean.created) {
          registrars.add(bean.name);
          someoneMakesIt |= its.usesReflection;
        }
      }
    }
    if (someoneMakesIt) {
      possible.addAll(registrars);
    }
    return possible;
  }

  private boolean mayTurnOutToBe(Class<?> wanted, Definition bean) {
    Class<?> declared = bean.likelyType != null ? bean.likelyType : bean.type;
    if (declared == null || declared.isAssignableFrom(wanted)) {
      return true;
    }
    // An object may implement the wanted interface beside the type that its method declares.
    Class<?> maker = bean.factoryType != null ? bean.factoryType : bean.configuration;
    return (wanted.isInterface() || declared.isInterface()) && maker != null && makes(codeOf(maker), wanted, declared);
  }

  private boolean makes(ClassCode maker, Class<?> wanted, Class<?> declared) {
    for (String name : maker.made) {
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
    return type != null && type.getName().startsWith(SPRING) && !type.getName().startsWith(SPRING + "samples.");
  }

  /** Whether both lie below the same top package, such as {@code com.acme}, and it is not Spring's. */
  private static boolean isSameLibrary(Class<?> one, Class<?> other) {
    return other != null && !isSprings(one) && !isSprings(other) && topPackage(one).equals(topPackage(other));
  }

  private static String topPackage(Class<?> type) {
    return type.getName().replaceFirst("^(([a-z]{2,3}\\.)?[^.]*).*", "$1");
  }
}
