package bootgate.agent.launch;

import bootgate.agent.Call;
import bootgate.agent.Contexts;
import bootgate.agent.Recorder;
import bootgate.agent.Reflect;
import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;
import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Where the service looked for files outside its jar, whether it found them or not. A later build
 * is the same only if those places are.
 */
public final class OutsideFiles implements Recorder {
  public static final OutsideFiles RECORDER = new OutsideFiles();

  private static final int MOST = 2000;
  private static final String[] FILE_PREFIXES = {"file:", "filesystem:", "configtree:"};

  /** Spring's resources by the location that was asked for. */
  private final Map<String, Object> asked = new ConcurrentHashMap<>();

  private final Set<String> paths = new TreeSet<>();
  private boolean complete = true;

  private OutsideFiles() {}

  public static Hook[] rows() {
    return new Hook[] {
      new Hook(Action.FACT, "files", "core.io.DefaultResourceLoader", "getResource")
          .recordedBy(RECORDER)
    };
  }

  @Override
  public void left(Call call, Object resource, Throwable thrown) {
    String location = (String) call.args[0];
    if (resource != null && !location.startsWith("classpath") && asked.size() < MOST) {
      asked.put(location, resource);
    }
  }

  @Override
  public void write(Contexts contexts, RecordFile file) {
    for (Object resource : asked.values()) {
      addResource(resource);
    }
    for (Contexts.Entry entry : contexts.all()) {
      Object sources =
          Reflect.field(Reflect.field(entry.context, "environment"), "propertySources");
      if (sources instanceof Iterable) {
        for (Object source : (Iterable<?>) sources) {
          addSource(source);
        }
      }
    }
    complete &= !asked.isEmpty() && asked.size() < MOST && paths.size() < MOST;
    file.write(Json.record("files").strings("paths", paths).put("complete", complete));
    asked.clear();
  }

  private void addResource(Object resource) {
    boolean isUrl = Reflect.isA(resource, "org.springframework.core.io.UrlResource");
    if (!isUrl && !Reflect.isA(resource, "org.springframework.core.io.FileSystemResource")) {
      return;
    }
    Object file = Reflect.call(resource, "getFile");
    if (file instanceof File) {
      paths.add(((File) file).getAbsolutePath());
    } else {
      String url = String.valueOf(Reflect.call(resource, "getURL"));
      complete &= url.startsWith("jar:") || url.startsWith("nested:");
    }
  }

  /** Libraries and the service's own code open the files that a setting names without Spring. */
  private void addSource(Object source) {
    String name = String.valueOf(Reflect.call(source, "getName"));
    complete &= !name.startsWith("bootstrapProperties");
    Object properties = Reflect.call(source, "getSource");
    if (!(properties instanceof Map)) {
      return;
    }
    for (Map.Entry<?, ?> property : ((Map<?, ?>) properties).entrySet()) {
      String key = String.valueOf(property.getKey());
      boolean isImport =
          key.startsWith("spring.config.import") || key.startsWith("SPRING_CONFIG_IMPORT");
      for (String value : textOf(property.getValue()).split(",")) {
        addValue(value.trim().replace("optional:", ""), isImport, !name.startsWith("system"));
      }
    }
  }

  /** Without {@code anyFile} only a location counts: the system's values name the JDK's files. */
  private void addValue(String value, boolean isImport, boolean anyFile) {
    for (String prefix : FILE_PREFIXES) {
      if (value.startsWith(prefix)) {
        addLocation(value.substring(prefix.length()), prefix);
        return;
      }
    }
    if (isImport) {
      complete &= value.startsWith("classpath") || value.indexOf(':') < 0;
    } else if (anyFile && isInput(new File(value))) {
      paths.add(new File(value).getAbsolutePath());
    }
  }

  /** A file that was written during this boot, such as a log, is the service's output. */
  private static boolean isInput(File file) {
    return file.isFile()
        && file.lastModified() < ManagementFactory.getRuntimeMXBean().getStartTime();
  }

  private void addLocation(String path, String prefix) {
    boolean goesThroughSpring = prefix.equals("file:");
    File file = new File(path.contains("*") ? path.substring(0, path.indexOf('*')) : path);
    if (path.contains("${")) {
      complete &= goesThroughSpring;
    } else if (file.exists() || !goesThroughSpring) {
      paths.add(file.getAbsolutePath());
    }
  }

  /** Boot wraps the text of a file's values. Any other object's text is its own code to run. */
  private static String textOf(Object value) {
    return value instanceof CharSequence ? value.toString() : "";
  }
}
