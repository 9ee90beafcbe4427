package bootgate.agent.dry;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.settings.Placeholders;
import java.util.Collection;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something in the configuration that stops a real boot, as {@code src/model/dry.ts} describes it.
 * It holds no value, and no exception's message, which would quote one.
 */
final class ConfigProblem {
  private static final Pattern ON_CLASS_PATH = Pattern.compile("class path resource \\[(.+)]");
  private static final int MOST_WRAPPERS = 5;

  final String fault;

  /** A key, or the name of a file. */
  final String name;

  String via;
  String file;
  int line;
  String bean;
  String className;
  String annotation;
  String type;
  Collection<String> validKeys = Collections.emptyList();

  ConfigProblem(String fault, String name) {
    this.fault = fault;
    this.name = name;
  }

  /** {@code holder} is null for a placeholder in the code. */
  static ConfigProblem unresolved(String key, Placeholders.Holder holder) {
    ConfigProblem problem = new ConfigProblem("unresolved", key);
    if (holder != null) {
      problem.via = holder.key;
      problem.file = holder.file;
      problem.line = holder.line;
    }
    return problem;
  }

  ConfigProblem of(Definition definition, Class<?> declaring) {
    bean = definition.name.replaceFirst("^scopedTarget\\.", "");
    className = declaring == null ? null : declaring.getName();
    return this;
  }

  /** Takes the file and the line from one of Boot's objects that know their origin. */
  ConfigProblem at(Object originProvider) {
    Object origin = Reflect.call(originProvider, "getOrigin");
    for (int depth = 0; depth < MOST_WRAPPERS && !Reflect.has(origin, "getResource"); depth++) {
      origin = Reflect.call(origin, "getOrigin");
    }
    file = nameOf(Reflect.call(origin, "getResource"));
    Object zeroBased = Reflect.call(Reflect.call(origin, "getLocation"), "getLine");
    line = zeroBased instanceof Integer ? (Integer) zeroBased + 1 : 0;
    return this;
  }

  /** A resource's path on the class path, else its last part: the rest differs between machines. */
  static String nameOf(Object resource) {
    Matcher path = ON_CLASS_PATH.matcher(String.valueOf(resource));
    return path.matches() ? path.group(1) : Reflect.text(resource, "getFilename");
  }

  void write(Json json) {
    json.object().put("fault", fault).put("name", name).put("via", via).put("file", file);
    if (line > 0) {
      json.put("line", line);
    }
    json.put("bean", bean).put("class", className).put("annotation", annotation).put("type", type);
    json.strings("validKeys", validKeys).end();
  }
}
