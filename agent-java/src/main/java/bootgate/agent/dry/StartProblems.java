package bootgate.agent.dry;

import bootgate.agent.Reflect;
import bootgate.agent.settings.Placeholders;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The problems that Boot itself meets before the first bean, and so in a dry boot too. */
final class StartProblems {
  private static final Pattern MISSING_FILE =
      Pattern.compile("class path resource \\[(.+?)] cannot be opened");
  private static final Pattern UNRESOLVED =
      Pattern.compile("Could not resolve placeholder '([\\w.\\[\\]-]+)'");

  final List<ConfigProblem> all = new ArrayList<>();

  private final Set<Object> locations = new HashSet<>();

  /**
   * A dry boot has Boot ignore an absent file, since production may mount it. None mounts into a
   * jar.
   */
  void importNotFound(Object exception) {
    Object location = Reflect.call(exception, "getLocation");
    Object resource = Reflect.call(Reflect.call(exception, "getResource"), "getResource");
    String value = String.valueOf(Reflect.call(location, "getValue"));
    boolean isInJar =
        value.startsWith("classpath:") || String.valueOf(resource).startsWith("class path");
    if (isInJar
        && !value.contains("${")
        && !Reflect.isTrue(location, "isOptional")
        && locations.add(value)) {
      String name =
          resource == null
              ? value.replaceFirst("^classpath:/?", "")
              : ConfigProblem.nameOf(resource);
      ConfigProblem problem = new ConfigProblem("missing-file", name).at(location);
      problem.via = "spring.config.import";
      all.add(problem);
    }
  }

  void fileNotParsed(Object[] arguments, Throwable thrown) {
    String name = ConfigProblem.nameOf(arguments[1]);
    ConfigProblem problem = new ConfigProblem("malformed-file", String.valueOf(name));
    Throwable marked = Thrown.cause(thrown, "org.yaml.snakeyaml.error.MarkedYAMLException");
    Object line = Reflect.call(Reflect.call(marked, "getProblemMark"), "getLine");
    problem.file = name;
    problem.line = line instanceof Integer ? (Integer) line + 1 : 0;
    all.add(problem);
  }

  /** {@code environment} is null when the boot failed before it had one. */
  void bootFailed(Throwable thrown, Object environment) {
    Throwable binding = Thrown.cause(thrown, Binders.PACKAGE + "bind.BindException");
    Object property = Reflect.call(binding, "getProperty");
    Matcher file =
        MISSING_FILE.matcher(messageOf(Thrown.cause(thrown, "java.io.FileNotFoundException")));
    Matcher key =
        UNRESOLVED.matcher(messageOf(Thrown.cause(thrown, "java.lang.IllegalArgumentException")));
    if (file.find() && !file.group(1).contains("${")) {
      all.add(new ConfigProblem("missing-file", file.group(1)));
    } else if (key.find()) {
      addUnresolved(key.group(1), environment);
    } else if (property != null && !Thrown.isAboutTheMachine(thrown)) {
      Set<String> written = Placeholders.writtenIn(Reflect.text(property, "getValue"));
      String text = Reflect.text(property, "getValue");
      Set<String> unset =
          environment == null
              ? written
              : Placeholders.unresolvedIn(text, Placeholders.resolverOf(environment));
      unset.forEach(name -> addUnresolved(name, environment));
      if (unset.isEmpty()) {
        ConfigProblem problem =
            new ConfigProblem("unconvertible", Reflect.text(property, "getName"));
        Object type =
            Reflect.call(
                Reflect.call(Reflect.call(binding, "getTarget"), "getBoxedType"), "resolve");
        problem.type = Reflect.text(type, "getName");
        all.add(problem.at(property));
      }
    }
  }

  private void addUnresolved(String key, Object environment) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    all.add(
        ConfigProblem.unresolved(
            key, environment == null ? null : Placeholders.inFiles(environment, loader).get(key)));
  }

  private static String messageOf(Throwable thrown) {
    return thrown == null ? "" : String.valueOf(thrown.getMessage());
  }
}
