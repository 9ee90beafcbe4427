package bootgate.agent.launch;

import bootgate.agent.output.Json;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileReader;
import java.io.IOException;
import java.util.List;

/** Tells whether the JVM was given a CDS archive or an AOT cache, and whether it took it. */
public final class ClassCache {
  private static final String CDS = "-XX:SharedArchiveFile=";
  private static final String AOT = "-XX:AOTCache=";
  private static final String MAPPINGS = "/proc/self/maps";

  private ClassCache() {}

  /** Of the JVM's flags, the last one counts. */
  public static void describe(List<String> flags, Json record) {
    String flag = null;
    boolean switchedOff = false;
    for (String each : flags) {
      if (each.startsWith(CDS) || each.startsWith(AOT)) {
        flag = each;
      } else if (each.startsWith("-Xshare:") || each.startsWith("-XX:AOTMode=")) {
        switchedOff = each.endsWith("off");
      }
    }
    if (flag == null || flag.endsWith("=")) {
      return;
    }
    // A CDS archive may be given after the one that it builds on.
    String paths = flag.substring(flag.indexOf('=') + 1);
    File file = new File(paths.substring(paths.lastIndexOf(File.pathSeparatorChar) + 1));
    record.object("classCache").put("kind", flag.startsWith(AOT) ? "aot" : "cds");
    record.put("file", file.getName()).put("exists", file.isFile()).put("off", switchedOff);
    Boolean mapped = isMapped(file);
    if (mapped != null) {
      record.put("mapped", mapped);
    }
    record.end();
  }

  /**
   * The JVM has no public way to ask, and "sharing" in its version may mean only the JDK's own
   * archive. But it keeps a cache that it took in memory. Null where the system does not tell.
   */
  private static Boolean isMapped(File file) {
    if (!System.getProperty("java.vm.info", "").contains("sharing")) {
      return false;
    }
    try (BufferedReader mappings = new BufferedReader(new FileReader(MAPPINGS))) {
      String path = " " + file.getCanonicalPath();
      for (String line = mappings.readLine(); line != null; line = mappings.readLine()) {
        if (line.endsWith(path)) {
          return true;
        }
      }
      return false;
    } catch (IOException notLinux) {
      return null;
    }
  }
}
