package bootgate.agent;

import bootgate.agent.launch.ClassCache;
import bootgate.agent.output.Json;
import bootgate.agent.secrets.Checksum;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** Describes the JVM that the service runs in. */
final class Jvm {
  private Jvm() {}

  static void describe(Json record) {
    List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    record
        .put("javaVersion", System.getProperty("java.version"))
        .put("javaVendor", System.getProperty("java.vendor"))
        .put("os", System.getProperty("os.name"))
        .put("arch", System.getProperty("os.arch"))
        .put("processors", Runtime.getRuntime().availableProcessors())
        .put("collector", collectors.isEmpty() ? "" : collectors.get(0).getName())
        .strings("jvmFlags", flags());
    ClassCache.describe(ManagementFactory.getRuntimeMXBean().getInputArguments(), record);
  }

  static String whyAgentFailed(Throwable fault) {
    try {
      Class.forName("java.lang.management.ManagementFactory");
      return "the agent failed: " + fault;
    } catch (ClassNotFoundException trimmedRuntime) {
      return "this Java runtime lacks the module java.management. Add it and jdk.management to"
          + " jlink's --add-modules, or choose a full JDK with --java.";
    }
  }

  private static List<String> flags() {
    List<String> flags = new ArrayList<>();
    for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (!flag.contains("bootgate-agent") && !flag.startsWith("-Dbootgate.")) {
        flags.add(withoutSecret(flag));
      }
    }
    return flags;
  }

  /** Tuning values stay readable. Any other becomes a checksum too short to reveal it. */
  static String withoutSecret(String flag) {
    int equals = flag.indexOf('=');
    if (equals < 0 || flag.startsWith("--add-") || isTuning(flag, equals)) {
      return flag;
    }
    return flag.substring(0, equals + 1) + Checksum.of(flag.substring(equals + 1));
  }

  /** A number, with a unit at most. The startup thread runs this, so it compiles no pattern. */
  private static boolean isTuning(String flag, int equals) {
    int end = equals + 1;
    while (end < flag.length() && "0123456789.".indexOf(flag.charAt(end)) >= 0) {
      end++;
    }
    return flag.startsWith("-XX:") && end > equals + 1 && flag.length() - end <= 2;
  }
}
