package bootgate.agent.dry;

import bootgate.agent.Faults;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/**
 * A dry boot runs the service until Spring has evaluated every condition, and creates no ordinary
 * bean. Unlike the rest of the agent it changes what the service does, and it halts the JVM rather
 * than let a service with a production profile run unguarded.
 */
public final class DryBoot {
  public static final boolean ON = Boolean.getBoolean("bootgate.dry");

  /** The contexts whose definitions are complete, and whose beans were not created. */
  private static final List<Object> HELD_BACK = new CopyOnWriteArrayList<>();

  private static Predicate<Object> mayCreateBeans;
  private static volatile boolean sealed;

  private DryBoot() {}

  /**
   * @param decider is given a context whose definitions are complete, and says whether its refresh
   *     goes on
   */
  public static void install(
      Instrumentation instrumentation, File recording, Predicate<Object> decider) {
    mayCreateBeans = decider;
    try {
      DryTransformer.install(instrumentation);
      muteLogging("logback.configurationFile", recording, "<configuration/>");
      muteLogging("log4j2.configurationFile", recording, "<Configuration/>");
    } catch (Throwable fault) {
      abort("the dry boot could not be guarded: " + fault);
    }
  }

  /** Called by {@code refresh()} before each step that creates beans or starts something. */
  public static boolean runsStep(Object context) {
    return !wasHeldBack(context) && mayCreateBeans.test(context);
  }

  public static void holdBack(Object context) {
    HELD_BACK.add(context);
  }

  static boolean wasHeldBack(Object context) {
    return HELD_BACK.contains(context);
  }

  /** Called before any bean is created. Asking Spring for a type can create one. */
  public static void beforeCreation() {
    if (sealed) {
      throw new IllegalStateException("A dry boot creates no bean.");
    }
  }

  static void seal() {
    sealed = true;
  }

  static void abort(String cause) {
    Faults.nothingRecorded(cause);
    Runtime.getRuntime().halt(2);
  }

  /** Production's appenders write to its directories and servers. */
  private static void muteLogging(String property, File recording, String xml) throws IOException {
    File empty = new File(recording.getPath() + "." + property + ".xml");
    Files.write(empty.toPath(), xml.getBytes(StandardCharsets.UTF_8));
    System.setProperty(property, empty.getPath());
  }
}
