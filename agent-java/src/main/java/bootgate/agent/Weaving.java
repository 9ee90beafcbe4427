package bootgate.agent;

import bootgate.agent.hooks.Transformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the transformer registered for as short a time as it can. The JVM copies every class for a
 * transformer, which costs a startup more than all of the hooks together.
 */
final class Weaving {
  final Transformer transformer = new Transformer();

  private final Instrumentation instrumentation;
  private volatile boolean active = true;

  /** Boot's class loader, once it has shown that it reports its classes. */
  private volatile Object reportingLoader;

  Weaving(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  void start() {
    instrumentation.addTransformer(transformer);
    List<Class<?>> loaded = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (transformer.hooks(type)) {
        loaded.add(type);
      }
    }
    if (!loaded.isEmpty()) {
      weaveLoaded(loaded);
    }
  }

  /**
   * An AOT cache has the service's classes loaded before any agent starts, as may another agent.
   */
  private void weaveLoaded(List<Class<?>> loaded) {
    // It stays registered, or another agent that changes these classes would take the hooks out.
    try {
      instrumentation.addTransformer(transformer.forLoadedClasses(), true);
      instrumentation.retransformClasses(loaded.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError refused) {
      Faults.nothingRecorded(
          "Spring's classes were loaded before the agent, and the JVM refused to change them ("
              + refused
              + "). Start the service without its AOT cache or its other agents.");
    }
  }

  /** Whether the transformer is there to count the class that this loader found. */
  boolean hasCounted(Object loader) {
    if (active) {
      reportingLoader = loader;
    }
    return active;
  }

  /** Under Boot's launcher, the class loader takes over the counting once the hooks are in. */
  void finishEarly(Class<?> application) {
    ClassLoader loader = application.getClassLoader();
    if (loader == null || loader != reportingLoader) {
      return;
    }
    try {
      transformer.loadHookedClasses(loader);
      stop();
    } catch (RuntimeException fault) {
      Faults.add("loading the hooked classes", fault);
    }
  }

  void stop() {
    instrumentation.removeTransformer(transformer);
    active = false;
  }
}
