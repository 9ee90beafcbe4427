package bootgate.agent.wiring;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Lists the class files that lie beside the main class, without loading any. */
final class OwnClasses {
  private static final String SUFFIX = ".class";

  private final List<String> names = new ArrayList<>();

  private OwnClasses() {}

  /** Sorted class names; none when the place cannot be read. */
  static List<String> beside(Class<?> mainClass) {
    OwnClasses found = new OwnClasses();
    CodeSource source = mainClass == null ? null : mainClass.getProtectionDomain().getCodeSource();
    try {
      if (source != null) {
        found.read(source.getLocation());
      }
    } catch (IOException | URISyntaxException | RuntimeException unreadable) {
      return Collections.emptyList();
    }
    Collections.sort(found.names);
    return found.names;
  }

  private void read(URL location) throws IOException, URISyntaxException {
    if (!location.getProtocol().equals("file")) {
      String folder = location.toString().contains("WEB-INF/classes") ? "WEB-INF" : "BOOT-INF";
      readLaunchedArchive(folder + "/classes/");
    } else if (new File(location.toURI()).isDirectory()) {
      readFolder(new File(location.toURI()), "");
    } else {
      readArchive(new File(location.toURI()), "");
    }
  }

  /** The class path may hold more than Boot's archive: JDK 8 appends the agent's jar to it. */
  private void readLaunchedArchive(String prefix) {
    for (String path : System.getProperty("java.class.path").split(File.pathSeparator)) {
      try {
        if (names.isEmpty()) {
          readArchive(new File(path), prefix);
        }
      } catch (IOException noArchive) {
        // A folder, or an entry that does not exist.
      }
    }
  }

  private void readArchive(File file, String prefix) throws IOException {
    try (ZipFile zip = new ZipFile(file)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().startsWith(prefix)) {
          add(entry.getName().substring(prefix.length()));
        }
      }
    }
  }

  private void readFolder(File folder, String prefix) {
    for (File file : folder.listFiles()) {
      if (file.isDirectory()) {
        readFolder(file, prefix + file.getName() + "/");
      } else {
        add(prefix + file.getName());
      }
    }
  }

  private void add(String path) {
    if (path.endsWith(SUFFIX)) {
      names.add(path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'));
    }
  }
}
