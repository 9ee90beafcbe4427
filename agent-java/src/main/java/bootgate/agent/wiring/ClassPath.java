package bootgate.agent.wiring;

import bootgate.agent.output.Json;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The service's jars, and which of them holds a class. */
final class ClassPath {
  /** The version starts at the first number, unless a word and another number follow it. */
  private static final Pattern VERSIONED =
      Pattern.compile("(.+?)-(?![\\d.]+-[a-z]+-\\d+\\.)(v?\\d.*)");

  final ClassLoader loader;

  private final String ownFile;
  private final Map<String, Integer> loadedByFile = new TreeMap<>();
  private final Map<ProtectionDomain, String> fileByDomain = new IdentityHashMap<>();
  private final Map<String, Class<?>> classes = new HashMap<>();

  /** {@code loaded} is taken before the inventory, which loads some more. */
  ClassPath(ClassLoader loader, Class<?> mainClass, Class<?>[] loaded) {
    this.loader = loader;
    this.ownFile = mainClass == null ? "" : fileOf(mainClass);
    listJars();
    loadedByFile.remove(ownFile);
    for (Class<?> type : loaded) {
      String file = type.isArray() || type.isSynthetic() ? "" : fileOf(type);
      if (loadedByFile.containsKey(file)) {
        loadedByFile.put(file, loadedByFile.get(file) + 1);
      }
    }
  }

  /** The class, not initialised; null when it cannot be loaded. */
  Class<?> find(String name) {
    if (name != null && !classes.containsKey(name)) {
      try {
        classes.put(name, Class.forName(name, false, loader));
      } catch (ClassNotFoundException | LinkageError absent) {
        classes.put(name, null);
      }
    }
    return classes.get(name);
  }

  /** The jar's name without its version; null for the service's own classes and the JDK's. */
  String jarOf(String className) {
    Class<?> type = find(className);
    String file = type == null ? "" : fileOf(type);
    return file.endsWith(".jar") && !file.equals(ownFile) ? split(file)[0] : null;
  }

  boolean isOwn(String className) {
    Class<?> type = find(className);
    return type != null && !className.startsWith("java.") && jarOf(className) == null;
  }

  void writeJars(Json json) {
    writePaths(json);
    json.array("jars");
    for (Map.Entry<String, Integer> jar : loadedByFile.entrySet()) {
      String[] parts = split(jar.getKey());
      json.object()
          .put("name", parts[0])
          .put("version", parts[1])
          .put("loaded", jar.getValue())
          .end();
    }
    json.end();
  }

  /** Where Bootgate reads the classes once the service has stopped. No measurement keeps these. */
  private static void writePaths(Json json) {
    List<String> paths = new ArrayList<>();
    for (String path : System.getProperty("java.class.path", "").split(File.pathSeparator)) {
      if (!path.isEmpty()) {
        paths.add(new File(path).getAbsolutePath());
      }
    }
    json.strings("classPath", paths);
  }

  /** The name and the version in a jar's file name. */
  static String[] split(String file) {
    String stem = file.substring(0, file.length() - ".jar".length());
    Matcher parts = VERSIONED.matcher(stem);
    return parts.matches()
        ? new String[] {parts.group(1), parts.group(2)}
        : new String[] {stem, ""};
  }

  /** The last part of a path, or of a URL that points into a nested jar. */
  static String fileName(String location) {
    int end = location.length();
    while (end > 0 && "!/".indexOf(location.charAt(end - 1)) >= 0) {
      end--;
    }
    return location.substring(location.lastIndexOf('/', end - 1) + 1, end);
  }

  private String fileOf(Class<?> type) {
    ProtectionDomain domain = type.getProtectionDomain();
    String file = fileByDomain.get(domain);
    if (file == null) {
      CodeSource source = domain.getCodeSource();
      file =
          source == null || source.getLocation() == null
              ? ""
              : fileName(source.getLocation().toString());
      fileByDomain.put(domain, file);
    }
    return file;
  }

  /** Under Boot's launcher the JVM's own class path is only the outer jar. */
  private void listJars() {
    ClassLoader system = ClassLoader.getSystemClassLoader();
    for (ClassLoader at = loader; at != null && at != system; at = at.getParent()) {
      if (at instanceof URLClassLoader) {
        for (URL url : ((URLClassLoader) at).getURLs()) {
          add(url.toString());
        }
      }
    }
    if (loadedByFile.isEmpty()) {
      for (String path : System.getProperty("java.class.path", "").split(File.pathSeparator)) {
        add(new File(path).toURI().toString());
        addManifestEntries(new File(path));
      }
    }
  }

  private void addManifestEntries(File file) {
    try (JarFile jar = new JarFile(file, false)) {
      Manifest manifest = jar.getManifest();
      String entries =
          manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
      for (String entry : entries == null ? new String[0] : entries.split(" ")) {
        if (new File(file.getAbsoluteFile().getParentFile(), entry).exists()) {
          add(entry);
        }
      }
    } catch (IOException directory) {
      // Only a jar can name further jars.
    }
  }

  private void add(String location) {
    String file = fileName(location);
    if (file.endsWith(".jar")) {
      loadedByFile.put(file, 0);
    }
  }
}
