package bootgate.agent.settings;

import bootgate.agent.Contexts;
import bootgate.agent.Faults;
import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Builds the record of the settings, once the clock has stopped. It judges nothing. */
final class SettingsInventory {
  private static final Pattern STATIC_FILE =
      Pattern.compile("\\.(html|css|m?js|png|jpe?g|svg|ico)$");

  private static final String[] METADATA = {
    "META-INF/spring-configuration-metadata.json",
    "META-INF/additional-spring-configuration-metadata.json"
  };

  private interface Part {
    void record() throws Exception;
  }

  private final Json json = Json.record("settings");
  private final Set<String> unknown = new TreeSet<>();
  private final OwnCode code = new OwnCode();
  private final SettingsRecorder recorder;
  private final Contexts.Entry service;
  private final ClassLoader loader;
  private final String mainPath;
  private final URL mainUrl;
  private final ConfigFiles files;
  private List<String> ownNames = Collections.emptyList();

  SettingsInventory(SettingsRecorder recorder, Contexts.Entry service) {
    this.recorder = recorder;
    this.service = service;
    this.loader = (ClassLoader) Reflect.call(service.context, "getClassLoader");
    Class<?> main = mainClassOf(recorder.application);
    this.mainPath = main == null ? null : main.getName().replace('.', '/') + ".class";
    this.mainUrl = main == null ? null : loader.getResource(mainPath);
    this.files = new ConfigFiles(loader, mainUrl);
  }

  Json take() {
    final long began = System.nanoTime();
    List<String> found = new ArrayList<>(recorder.found.keySet());
    Object environment = Reflect.call(service.context, "getEnvironment");
    List<Source> sources = Source.allOf(environment, files);
    boolean dry = Boolean.getBoolean("bootgate.dry");
    if (dry || !bindingIsHooked()) {
      unknown.add("reads");
    }
    if (dry) {
      Collections.addAll(unknown, "logging", "data sources");
    } else {
      attempt("logging", () -> findLogging(environment));
      list("data sources", "dataSources", () -> DataSources.write(service.beanFactory, json));
    }
    attempt("own code", this::readOwnResources);
    attempt("files", () -> files.addIdle(ownNames));
    writeKeys(found, sources, environment);
    json.put("configServer", ConfigServer.stateOf(sources, environment, service.beanFactory));
    PropertiesBeans beans = new PropertiesBeans(loader, files);
    list("prefixes", "beans", () -> beans.write(service.beanFactory, json));
    list("metadata", "metadata", this::writeMetadata);
    json.strings("placeholders", code.placeholders).strings("unknown", unknown);
    // For the benchmark of the overhead; a measurement does not keep it.
    return json.millis("tookMs", System.nanoTime() - began);
  }

  /** A service that sets no key at all finds none, so the class is looked for as well. */
  private boolean bindingIsHooked() {
    return recorder.seesBinding
        || recorder.found.isEmpty()
            && loader.getResource("org/springframework/boot/origin/Origin.class") != null;
  }

  private void findLogging(Object environment) {
    Object given = Reflect.call(environment, "getProperty", "logging.config");
    String location = given == null || given.equals("") ? recorder.loggingLocation : (String) given;
    location = location == null ? AotLogging.location(service.context, loader) : location;
    if (location != null) {
      files.addLogging(location.trim());
    }
  }

  /** Boot finds no main class when another thread calls {@code run}. Its first source stands in. */
  private static Class<?> mainClassOf(Object application) {
    Object main = Reflect.call(application, "getMainApplicationClass");
    Object sources = Reflect.call(application, "getAllSources");
    sources = sources == null ? Reflect.call(application, "getSources") : sources;
    if (main == null && sources instanceof Iterable) {
      for (Object source : (Iterable<?>) sources) {
        main = main == null && source instanceof Class ? source : main;
      }
    }
    return (Class<?>) main;
  }

  private void readOwnResources() throws Exception {
    if (mainUrl == null) {
      unknown.add("own code");
      return;
    }
    OwnResources resources = new OwnResources(mainUrl, mainPath);
    ownNames = resources.names;
    code.scan(resources);
    recorder.pathSegments = code.pathSegments;
    // Bootgate requests a sample of these; a measurement keeps only the sample.
    json.array("staticFiles");
    ownNames.stream().filter(STATIC_FILE.asPredicate()).forEach(json::add);
    json.end();
  }

  private void writeKeys(List<String> found, List<Source> sources, Object environment) {
    List<ConfigFile> all = files.all();
    List<Source> contents = new ArrayList<>();
    for (ConfigFile file : all) {
      Source content = file.logging ? new Source(file.name) : file.parse(loader);
      content.file = file;
      contents.add(content);
    }
    List<Source> everything = new ArrayList<>(sources);
    everything.addAll(contents);
    KeyWriter keys = new KeyWriter(found, everything, code, environment);

    json.array("sources");
    for (Source source : sources) {
      // The rest of a name may be a URL with credentials.
      json.object().put("name", source.name.split("[:/'\\[@]", -1)[0].trim());
      keys.write(source, json.put("file", all.indexOf(source.file)));
      json.end();
    }
    json.end().array("files");
    for (Source content : contents) {
      ConfigFile file = content.file;
      json.object().put("name", file.name).put("jar", file.jar).put("external", file.external);
      keys.write(content, json.put("logging", file.logging).put("loaded", file.loaded));
      json.end();
    }
    json.end();
  }

  /** The text is passed on as it is: Bootgate has a JSON parser, and the agent has none. */
  private void writeMetadata() throws IOException {
    Set<String> jars = new TreeSet<>();
    for (String name : METADATA) {
      for (URL url : Collections.list(loader.getResources(name))) {
        String jar = files.jarOf(url);
        // The generated file includes the additional one.
        if (jars.add(String.valueOf(jar))) {
          String text = new String(Streams.read(url.openStream()), StandardCharsets.UTF_8);
          json.object().put("jar", jar).put("text", text.replace('\n', ' ')).end();
        }
      }
    }
  }

  private void list(String what, String name, Part items) {
    json.array(name);
    attempt(what, items);
    json.end();
  }

  /** A part that fails is unknown, and the others are still recorded. */
  private void attempt(String what, Part part) {
    try {
      part.record();
    } catch (Exception | LinkageError fault) {
      unknown.add(what);
      Faults.add("recording the settings' " + what, fault);
    }
  }
}
