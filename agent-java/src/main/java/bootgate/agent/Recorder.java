package bootgate.agent;

import bootgate.agent.output.RecordFile;

/**
 * Collects one area of facts. It sees the calls of the hooks that name it, which run on the clock
 * and must be cheap, and writes its records once the clock has stopped.
 */
public interface Recorder {
  default void entered(Call call) {}

  default void left(Call call, Object result, Throwable thrown) {}

  default void write(Contexts contexts, RecordFile file) {}
}
