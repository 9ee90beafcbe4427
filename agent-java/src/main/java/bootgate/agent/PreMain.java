package bootgate.agent;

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
      Weaving weaving = new Weaving(instrumentation);
      Probe.install(new Session(new File(file), instrumentation, weaving));
      // The transformer needs the classes behind this call, so they must be loaded before it.
      Probe.classLoaded(0);
      weaving.start();
      new WarmUp().start();
      ThreadState.current().agentNanos += System.nanoTime() - began;
    } catch (Throwable fault) {
      Faults.nothingRecorded(Jvm.whyAgentFailed(fault));
    }
  }
}
