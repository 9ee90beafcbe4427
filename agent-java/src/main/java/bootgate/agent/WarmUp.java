package bootgate.agent;

import bootgate.agent.hooks.Transformer;
import bootgate.agent.output.Json;
import bootgate.agent.timing.Clocks;

/**
 * Loads ASM, the JVM's management classes and the agent's own while Boot's launcher is busy opening
 * jars. The startup thread would otherwise spend more time on that than on all of its hooks.
 */
final class WarmUp extends Thread {
  private static final String[] USED_BY_HOOKS = {
    "Call",
    "Dispatcher$1",
    "Labels",
    "Reflect",
    "Watcher",
    "Watcher$1",
    "timing.ProcFile",
    "timing.SpanLog",
    "wiring.Facts",
    "wiring.Spring"
  };

  WarmUp() {
    super("bootgate-warm-up");
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      Transformer.rehearse();
      Clocks.sinceStart();
      Jvm.describe(Json.record("rehearsal"));
      for (String name : USED_BY_HOOKS) {
        Class.forName("bootgate.agent." + name);
      }
    } catch (Throwable fault) {
      Faults.add("warming up", fault);
    }
  }
}
