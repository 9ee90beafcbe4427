package bootgate.agent;

import bootgate.agent.hooks.Transformer;
import java.io.File;
import java.lang.instrument.Instrumentation;

/** The agent's entry: {@code -javaagent:bootgate-agent.jar=<file>}. */
public final class PreMain {
  private static boolean installed;

  private PreMain() {}

  public static void premain(String file, Instrumentation instrumentation) {
    long began = System.nanoTime();
    if (file == null || file.isEmpty()) {
      Faults.nothingRecorded("the agent has no file. Use -javaagent:bootgate-agent.jar=<file>.");
      return;
    }
    if (installed) {
      return;
    }
    installed = true;
    try {
      Transformer transformer = new Transformer();
      Probe.install(new Session(new File(file), instrumentation, transformer));
      // The transformer uses this class, so it cannot be the one to see it loaded.
      ThreadState thread = ThreadState.current();
      instrumentation.addTransformer(transformer);
      new WarmUp().start();
      thread.agentNanos += System.nanoTime() - began;
    } catch (Throwable fault) {
      Faults.nothingRecorded("the agent failed: " + fault);
    }
  }
}
