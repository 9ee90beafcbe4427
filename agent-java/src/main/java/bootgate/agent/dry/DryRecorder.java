package bootgate.agent.dry;

import bootgate.agent.Call;
import bootgate.agent.Contexts;
import bootgate.agent.Faults;
import bootgate.agent.Recorder;
import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Lets a placeholder stay unresolved wherever no condition depends on it, so that a dry boot needs
 * no secret. At the stop it writes what the definitions show of injection points, configuration and
 * routes.
 */
final class DryRecorder implements Recorder {
  private static final String RESOLVER = "org.springframework.core.env.AbstractEnvironment";

  private final List<Object> environments = new CopyOnWriteArrayList<>();

  /** The metadata of the classes and {@code @Bean} methods that a condition left out. */
  private final List<Object> skipped = new ArrayList<>();

  private final StartProblems start = new StartProblems();

  /** The placeholder configurers, by the bean factory that they serve. */
  private final Map<Object, List<Object>> configurers = new IdentityHashMap<>();

  /** The configurers that would have rejected a placeholder without a value. */
  private final List<Object> strict = new ArrayList<>();

  private int conditionDepth;

  @Override
  public synchronized void entered(Call call) {
    String fact = call.hook.label;
    if (fact.equals(DryHooks.CONDITION) && conditionDepth++ == 0) {
      tolerateUnset(false);
    } else if (fact.equals(DryHooks.ENVIRONMENT)) {
      for (Object argument : call.args) {
        if (argument != null
            && Reflect.isA(argument, RESOLVER)
            && !environments.contains(argument)) {
          environments.add(argument);
        }
      }
      tolerateUnset(conditionDepth == 0);
    } else if (fact.equals(DryHooks.PLACEHOLDERS)) {
      if (Boolean.FALSE.equals(Reflect.field(call.self, "ignoreUnresolvablePlaceholders"))) {
        strict.add(call.self);
      }
      configurers.computeIfAbsent(call.args[0], factory -> new ArrayList<>()).add(call.self);
      Reflect.call(call.self, "setIgnoreUnresolvablePlaceholders", true);
    } else if (fact.equals(DryHooks.IMPORT)) {
      start.importNotFound(call.argument(Throwable.class));
    } else if (fact.equals(DryHooks.FAILURE)) {
      Object environment =
          environments.isEmpty() ? null : environments.get(environments.size() - 1);
      start.bootFailed(call.argument(Throwable.class), environment);
    }
  }

  @Override
  public synchronized void left(Call call, Object result, Throwable thrown) {
    if (call.hook.label.equals(DryHooks.CONDITION) && --conditionDepth == 0) {
      tolerateUnset(true);
      if (Boolean.TRUE.equals(result)) {
        skipped.add(call.args[0]);
      }
    } else if (call.hook.label.equals(DryHooks.YAML) && thrown != null) {
      start.fileNotParsed(call.args, thrown);
    }
  }

  /** Runs before the wiring is written, which then has the dependencies that were resolved here. */
  @Override
  public synchronized void write(Contexts contexts, RecordFile file) {
    DryBoot.seal();
    Json record = Json.record("dry");
    NetworkGuard.write(record);
    List<Unsatisfied> unsatisfied = new ArrayList<>();
    List<ConfigProblem> problems = new ArrayList<>(start.all);
    List<String> labels = contexts.labels();
    for (Contexts.Entry entry : contexts.all()) {
      if (DryBoot.wasHeldBack(entry.context)) {
        try {
          BeanTypes types = new BeanTypes(entry.beanFactory);
          Injections injections = new Injections(types, skipped, labels.get(entry.id));
          unsatisfied.addAll(injections.resolveAll());
          if (entry == contexts.service()) {
            file.write(AnnotatedRoutes.of(entry.context, types));
          }
          List<Object> own = configurers.getOrDefault(entry.beanFactory, Collections.emptyList());
          boolean isStrict = !Collections.disjoint(own, strict);
          problems.addAll(new ConfigCheck(entry.context, types).run(injections, own, isStrict));
        } catch (RuntimeException | LinkageError fault) {
          Faults.add("reading the definitions", fault);
        }
      }
    }
    record.array("unsatisfied");
    for (Unsatisfied point : unsatisfied) {
      point.write(record);
    }
    record.end().array("configuration");
    problems.forEach(problem -> problem.write(record));
    file.write(record.end());
  }

  private void tolerateUnset(boolean tolerant) {
    for (Object environment : environments) {
      Reflect.call(environment, "setIgnoreUnresolvableNestedPlaceholders", tolerant);
    }
  }
}
