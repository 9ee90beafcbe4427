package bootgate.agent.state;

import java.security.CodeSource;

/** Tells the file that a class came from. */
final class Jars {
  private Jars() {}

  /** The jar's file name; empty for a class from a folder, as the service's own classes are. */
  static String of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    String path =
        source == null || source.getLocation() == null ? "" : source.getLocation().getPath();
    int end = path.lastIndexOf(".jar") + ".jar".length();
    boolean isJar = path.contains(".jar") && path.length() - end <= "!/".length();
    return isJar ? path.substring(path.lastIndexOf('/', end - 1) + 1, end) : "";
  }
}
