package bootgate.agent.dry;

import bootgate.agent.Call;
import bootgate.agent.Contexts;
import bootgate.agent.Faults;
import bootgate.agent.Recorder;
import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Lets a placeholder stay unresolved wherever no condition depends on it, so that a dry boot needs
 * no secret. At the stop it writes what the definitions show of injection points and routes.
 */
final class DryRecorder implements Recorder {
  private static final String RESOLVER = "org.springframework.core.env.AbstractEnvironment";

  private final List<Object> environments = new CopyOnWriteArrayList<>();

  /** The metadata of the classes and {@code @Bean} methods that a condition left out. */
  private final List<Object> skipped = new ArrayList<>();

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
      Reflect.call(call.self, "setIgnoreUnresolvablePlaceholders", true);
    }
  }

  @Override
  public synchronized void left(Call call, Object result, Throwable thrown) {
    if (call.hook.label.equals(DryHooks.CONDITION) && --conditionDepth == 0) {
      tolerateUnset(true);
      if (Boolean.TRUE.equals(result)) {
        skipped.add(call.args[0]);
      }
    }
  }

  /** Runs before the wiring is written, which then has the dependencies that were resolved here. */
  @Override
  public synchronized void write(Contexts contexts, RecordFile file) {
    DryBoot.seal();
    Json record = Json.record("dry");
    NetworkGuard.write(record);
    List<Unsatisfied> unsatisfied = new ArrayList<>();
    List<String> labels = contexts.labels();
    for (Contexts.Entry entry : contexts.all()) {
      if (DryBoot.wasHeldBack(entry.context)) {
        try {
          BeanTypes types = new BeanTypes(entry.beanFactory);
          unsatisfied.addAll(new Injections(types, skipped, labels.get(entry.id)).resolveAll());
          if (entry == contexts.service()) {
            file.write(AnnotatedRoutes.of(entry.context, types));
          }
        } catch (RuntimeException | LinkageError fault) {
          Faults.add("reading the definitions", fault);
        }
      }
    }
    record.array("unsatisfied");
    for (Unsatisfied point : unsatisfied) {
      point.write(record);
    }
    file.write(record.end());
  }

  private void tolerateUnset(boolean tolerant) {
    for (Object environment : environments) {
      Reflect.call(environment, "setIgnoreUnresolvableNestedPlaceholders", tolerant);
    }
  }
}
