package bootgate.agent;

import bootgate.agent.hooks.Transformer;
import java.lang.instrument.Instrumentation;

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
