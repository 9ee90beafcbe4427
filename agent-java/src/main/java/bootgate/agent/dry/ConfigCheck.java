package bootgate.agent.dry;

import bootgate.agent.Faults;
import bootgate.agent.Reflect;
import bootgate.agent.settings.Placeholders;
import bootgate.agent.settings.SettingsHooks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks one context's configuration as creating its beans would, and creates none. */
final class ConfigCheck {
  final BeanTypes types;
  final Object environment;
  final List<ConfigProblem> problems = new ArrayList<>();

  private final Map<String, Placeholders.Holder> holders;

  ConfigCheck(Object context, BeanTypes types) {
    this.types = types;
    this.environment = Reflect.call(context, "getEnvironment");
    this.holders = Placeholders.inFiles(environment, types.loader);
  }

  /**
   * @param configurers the context's placeholder configurers
   * @param strict whether one of them rejects a placeholder that names no key
   */
  List<ConfigProblem> run(Injections injections, List<Object> configurers, boolean strict) {
    ValueCheck values = new ValueCheck(this, strict);
    AnnotationCheck annotations = new AnnotationCheck(types, values);
    BindingCheck binding =
        BindingCheck.isPossible(types) ? new BindingCheck(this, configurers) : null;
    for (Definition bean : types.own) {
      if (bean.created || bean.merged == null) {
        continue;
      }
      attempt(() -> values.checkDefinition(bean));
      if (injections.isCreatedAtStartup(bean)) {
        attempt(() -> injections.pointsOf(bean).forEach(point -> values.checkPoint(bean, point)));
        attempt(() -> annotations.check(bean));
        if (binding != null) {
          attempt(() -> binding.check(bean, injections));
        }
      }
    }
    return problems;
  }

  /** A problem for each of the keys that the code's text or a file names. */
  List<ConfigProblem> unresolved(Set<String> keys, String written) {
    List<ConfigProblem> found = new ArrayList<>();
    Set<String> inCode = Placeholders.writtenIn(written);
    for (String key : keys) {
      if (inCode.contains(key) || holders.containsKey(key)) {
        found.add(ConfigProblem.unresolved(key, inCode.contains(key) ? null : holders.get(key)));
      }
    }
    return found;
  }

  private static void attempt(Runnable check) {
    try {
      SettingsHooks.unnoted(check);
    } catch (LinkageError | TypeNotPresentException absent) {
      // The bean's class mentions one that is absent, so Spring cannot read it either.
    } catch (RuntimeException fault) {
      Faults.add("checking the configuration", fault);
    }
  }
}
