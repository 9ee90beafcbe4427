package bootgate.agent.settings;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files that were loaded, and those that lie on the class path and were not. */
final class ConfigFiles {
  private static final Pattern ON_CLASS_PATH =
      Pattern.compile("(?:class path resource \\[|\\[classpath:)/?(.+?)]");
  private static final Pattern IN_JAR = Pattern.compile("URL \\[(jar:(?:file|nested):.+!/(.+?))]");
  private static final Pattern ON_DISK = Pattern.compile("(?:\\[file:|(?:file|path) \\[)(.+?)]");
  private static final Pattern JAR = Pattern.compile("([^/]+\\.[jw]ar)/?!");
  private static final Pattern LOGGING =
      Pattern.compile("(logback|log4j2?|logging)(-test)?(-spring)?\\.\\w+");
  private static final Pattern CONFIGURATION = Pattern.compile(".*\\.(properties|ya?ml)");

  /** Web content, migrations and message bundles. */
  private static final Pattern OTHER_DATA =
      Pattern.compile(
          "(?i)(static|public|templates|META-INF|db|i18n|org|com)/.*"
              + "|.*(messages|_[a-z]{2})\\.properties");

  private static final int MOST_IDLE = 60;

  private final ClassLoader loader;
  private final String ownJar;
  private final Map<String, ConfigFile> byUrl = new LinkedHashMap<>();

  /** {@code mainClass} is null when it is unknown. */
  ConfigFiles(ClassLoader loader, URL mainClass) {
    this.loader = loader;
    this.ownJar = mainClass == null ? null : innermostJar(mainClass);
  }

  List<ConfigFile> all() {
    return new ArrayList<>(byUrl.values());
  }

  /** The loaded file that a resource's or a property source's name speaks of, or null. */
  ConfigFile describedAs(String description) {
    ConfigFile file = null;
    try {
      Matcher found;
      if ((found = ON_CLASS_PATH.matcher(description)).find()) {
        file = add(found.group(1), loader.getResource(found.group(1)));
      } else if ((found = IN_JAR.matcher(description)).find()) {
        file = add(found.group(2), new URL(found.group(1)));
      } else if ((found = ON_DISK.matcher(description)).find()) {
        file = onDisk(new File(found.group(1)));
      }
    } catch (MalformedURLException unlike) {
      return null;
    }
    if (file != null) {
      file.loaded = true;
    }
    return file;
  }

  /** {@code location} is as Boot takes it: {@code classpath:logback.xml}, or a path. */
  void addLogging(String location) {
    boolean hasScheme = location.startsWith("classpath:") || location.startsWith("file:");
    ConfigFile file = describedAs("[" + (hasScheme ? "" : "file:") + location + "]");
    if (file != null) {
      file.logging = true;
    }
  }

  /** Adds the service's files that nothing loaded, and every jar's copy of a file of that name. */
  void addIdle(List<String> ownNames) throws IOException {
    Set<String> names = new TreeSet<>();
    for (ConfigFile file : all()) {
      if (!file.external) {
        names.add(file.name);
      }
    }
    for (String name : ownNames) {
      boolean fits = CONFIGURATION.matcher(name).matches() && !OTHER_DATA.matcher(name).matches();
      if (LOGGING.matcher(name).matches() || fits && (names.size() < MOST_IDLE || isBoots(name))) {
        names.add(name);
      }
    }
    Collections.addAll(names, "logback-spring.xml", "log4j2-spring.xml");
    Collections.addAll(names, "bootstrap.properties", "bootstrap.yml", "bootstrap.yaml");
    for (String name : names) {
      for (URL url : Collections.list(loader.getResources(name))) {
        add(name, url).logging |= LOGGING.matcher(name).matches() && !isLoadedAsKeys(url);
      }
    }
  }

  /** The file name of the library that holds the resource; null when it is the service's own. */
  String jarOf(URL url) {
    String jar = innermostJar(url);
    return jar == null || jar.equals(ownJar) ? null : jar;
  }

  /** Whether Boot or Spring Cloud looks for a file of this name by itself. */
  static boolean isBoots(String name) {
    return name.matches("(config/)?(application|bootstrap)[^/]*");
  }

  private boolean isLoadedAsKeys(URL url) {
    ConfigFile file = byUrl.get(url.toString());
    return file.loaded && !file.logging;
  }

  private ConfigFile add(String name, URL url) {
    if (url == null) {
      return null;
    }
    ConfigFile file = byUrl.get(url.toString());
    if (file == null) {
      file = new ConfigFile(name, url);
      file.jar = jarOf(url);
      byUrl.put(url.toString(), file);
    }
    return file;
  }

  /** Named from the working directory, or by its last part: the rest differs between machines. */
  private ConfigFile onDisk(File given) throws MalformedURLException {
    if (!given.isFile()) {
      return null;
    }
    Path path = given.toPath().toAbsolutePath().normalize();
    Path here = new File("").toPath().toAbsolutePath();
    Path name = path.startsWith(here) ? here.relativize(path) : path.getFileName();
    ConfigFile file = add(name.toString().replace('\\', '/'), path.toUri().toURL());
    file.external = true;
    return file;
  }

  private static String innermostJar(URL url) {
    String jar = null;
    for (Matcher found = JAR.matcher(url.toString()); found.find(); ) {
      jar = found.group(1);
    }
    return jar;
  }
}
