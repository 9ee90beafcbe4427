package bootgate.agent;

import bootgate.agent.launch.ClassCache;
import bootgate.agent.output.Json;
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
    int checksum = flag.substring(equals + 1).hashCode() * 0x9E3779B1 >>> 20;
    return flag.substring(0, equals + 1) + "#" + Integer.toHexString(checksum);
  }

  private static boolean isTuning(String flag, int equals) {
    return flag.startsWith("-XX:")
        && equals + 1 < flag.length()
        && Character.isDigit(flag.charAt(equals + 1));
  }
}
