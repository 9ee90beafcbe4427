package bootgate.agent;

import bootgate.agent.hooks.Transformer;
import bootgate.agent.output.Json;
import bootgate.agent.timing.Clocks;

/**
 * Loads ASM and the JVM's management classes while Boot's launcher is busy opening jars. The
 * startup thread would otherwise spend more time on that than on all of its hooks.
 */
final class WarmUp extends Thread {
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
    } catch (Throwable fault) {
      Faults.add("warming up", fault);
    }
  }
}
