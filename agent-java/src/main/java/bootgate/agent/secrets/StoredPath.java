package bootgate.agent.secrets;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;

/** A route's path as it may be stored: with a placeholder wherever a setting's value was. */
public final class StoredPath {
  public final String path;

  /** The mapped path with a checksum for each hidden segment; null when none is hidden. */
  public final String masked;

  public StoredPath(String mapped, String written) {
    this.path = written;
    // A dry boot may leave a placeholder unresolved, and then there is no value to sum.
    this.masked = written.equals(mapped) || mapped.contains("${") ? null : mask(mapped, written);
  }

  /**
   * The path of a handler method, by the {@code @RequestMapping}s of its class and its own. Either
   * may be null. {@code inCode} is applied to what the annotations do not account for.
   */
  public static StoredPath ofAnnotated(
      String mapped,
      Object onClass,
      Object onMethod,
      Object environment,
      UnaryOperator<String> inCode) {
    UnaryOperator<String> resolver =
        text -> {
          Object resolved = Reflect.call(environment, "resolvePlaceholders", text);
          return resolved == null ? text : (String) resolved;
        };
    List<PathTemplate> templates = new ArrayList<>();
    for (String prefix : pathsOf(onClass)) {
      for (String suffix : pathsOf(onMethod)) {
        templates.add(new PathTemplate(prefix, suffix, resolver));
      }
    }
    String written = restore(mapped, templates, true, inCode);
    written = written == null ? restore(mapped, templates, false, inCode) : written;
    return new StoredPath(mapped, written == null ? inCode.apply(mapped) : written);
  }

  public Json writeTo(Json route) {
    return route.put("path", path).put("maskedPath", masked);
  }

  /** By the template that accounts for most of the path; null when none fits. */
  private static String restore(
      String mapped, List<PathTemplate> templates, boolean exactly, UnaryOperator<String> inCode) {
    String written = null;
    int shortestPrefix = Integer.MAX_VALUE;
    for (PathTemplate template : templates) {
      Matcher found = template.match(mapped, exactly);
      if (found != null && found.end(1) < shortestPrefix) {
        shortestPrefix = found.end(1);
        written = inCode.apply(found.group(1)) + template.restore(mapped, found);
      }
    }
    return written;
  }

  private static List<String> pathsOf(Object annotation) {
    List<String> paths = Reflect.strings(Reflect.call(annotation, "path"));
    return paths.isEmpty() ? Collections.singletonList("") : paths;
  }

  private static String mask(String mapped, String written) {
    List<String> shown = Arrays.asList(written.split("/", -1));
    List<String> segments = new ArrayList<>();
    for (String segment : mapped.split("/", -1)) {
      segments.add(segment.isEmpty() || shown.contains(segment) ? segment : Checksum.of(segment));
    }
    return String.join("/", segments);
  }
}
