package bootgate.agent.wiring;

import bootgate.agent.Call;
import bootgate.agent.Contexts;
import bootgate.agent.Reflect;
import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;
import bootgate.agent.output.RecordFile;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Collects wiring facts during the boot, and takes the inventory once the clock has stopped. */
public final class WiringRecorder {
  private final Instrumentation instrumentation;
  private final Map<Integer, Facts> byContext = new ConcurrentHashMap<>();

  /** The definition that held a {@code @Bean} method's name before Spring looked at the clash. */
  private final ThreadLocal<Object> contested = new ThreadLocal<>();

  public WiringRecorder(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  public void entered(Call call) {
    Hook hook = call.hook;
    if (hook == WiringHooks.INITIALISE) {
      noteIfEarly(call);
    } else if (hook == WiringHooks.REGISTER) {
      noteRegistration(call);
    } else if (hook == WiringHooks.CONFIGURATION) {
      if (!Reflect.items(Reflect.field(call.args[0], "importedBy")).isEmpty()) {
        factsOf(call.context).imported.add(call.args[0]);
      }
    } else if (hook == WiringHooks.BEAN_METHOD) {
      contested.set(definitionNamedBy(call));
    } else if (hook == WiringHooks.SCAN) {
      noteScan(call);
    } else if (hook == WiringHooks.CANDIDATES) {
      factsOf(call.context).autoConfigurations.addAll(Reflect.strings(call.args[0]));
    } else if (hook == WiringHooks.APPLICATION) {
      factsOf(call.context).application = call.self;
    }
  }

  public void left(Call call, Object result, Throwable thrown) {
    if (call.hook == WiringHooks.SKIP && Boolean.TRUE.equals(result)) {
      factsOf(call.context).skipped.add(call.args[0]);
    } else if (call.hook == WiringHooks.BEAN_METHOD) {
      noteClash(call, Boolean.TRUE.equals(result));
    } else if (call.hook == WiringHooks.INITIALISE && result != null && call.args[0] != null) {
      factsOf(call.context).built.putIfAbsent((String) call.args[0], result);
    }
  }

  public void write(Contexts contexts, RecordFile file) {
    file.write(new WiringRecord(contexts, this).take(instrumentation.getAllLoadedClasses()));
  }

  Facts factsOf(int context) {
    if (!byContext.containsKey(context)) {
      byContext.putIfAbsent(context, new Facts());
    }
    return byContext.get(context);
  }

  private void noteScan(Call call) {
    if (call.outer != null && call.outer.hook.action == Action.COMPONENT_SCAN) {
      for (String name : (String[]) call.args[0]) {
        factsOf(call.context).scans.putIfAbsent(name, call.outer.argument(String.class));
      }
    }
  }

  private void noteRegistration(Call call) {
    String name = (String) call.args[0];
    Object previous = Spring.definition(call.self, name);
    if (previous != null && previous != call.args[1]) {
      factsOf(call.context).overridden.add(new Facts.Overridden(name, previous, null));
    }
    if (call.outer != null && call.outer.hook == WiringHooks.CONFIGURATION) {
      factsOf(call.context).registeredBy.put(name, call.outer.args[0]);
    }
  }

  /** Spring drops the method, or removes a scanned definition, without registering anything. */
  private void noteClash(Call call, boolean methodDropped) {
    Object existing = contested.get();
    contested.remove();
    String name = call.argument(String.class);
    if (methodDropped) {
      factsOf(call.context).overridden.add(new Facts.Overridden(name, null, call.args[0]));
    } else if (existing != null && definitionNamedBy(call) == null) {
      factsOf(call.context).overridden.add(new Facts.Overridden(name, existing, null));
    }
  }

  private static Object definitionNamedBy(Call call) {
    return Spring.definition(Reflect.field(call.self, "registry"), call.argument(String.class));
  }

  /** Whatever is created before the last post-processor is registered misses some of them. */
  private void noteIfEarly(Call call) {
    String neededBy = null;
    Call outer = call.outer;
    for (; outer != null && outer.hook.action != Action.PHASE; outer = outer.outer) {
      if (outer.hook.action == Action.BEAN) {
        neededBy = (String) outer.args[0];
      } else if (outer.hook.kind.equals("factory-post-processor")) {
        neededBy = Reflect.stableName(outer.self.getClass());
      }
    }
    String name = (String) call.args[0];
    boolean inTime = outer == null || !outer.hook.label.endsWith("PostProcessors");
    if (!inTime && neededBy != null && !neededBy.equals(name)) {
      Collection<?> processors = Reflect.items(Reflect.call(call.self, "getBeanPostProcessors"));
      factsOf(call.context).early.put(name, new Facts.Early(neededBy, new ArrayList<>(processors)));
    }
  }
}
