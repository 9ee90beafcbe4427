package bootgate.agent;

import java.util.ArrayList;
import java.util.List;

/** Faults inside the agent. They go into the recording and never reach the service. */
public final class Faults {
  private static final int MOST = 20;
  private static final List<String> SEEN = new ArrayList<>();

  private Faults() {}

  /** Keeps the exception's class only: its message could quote the service's values. */
  public static synchronized void add(String where, Throwable fault) {
    try {
      String line = where + ": " + fault.getClass().getName();
      if (SEEN.size() < MOST && !SEEN.contains(line)) {
        SEEN.add(line);
      }
    } catch (Throwable outOfMemory) {
      // Nothing is left to report it with.
    }
  }

  /** For a fault that leaves no recording to report it in. Bootgate looks for this line. */
  public static void nothingRecorded(String cause) {
    System.err.println("bootgate: nothing is recorded, because " + cause);
  }

  static synchronized List<String> all() {
    return new ArrayList<>(SEEN);
  }
}
