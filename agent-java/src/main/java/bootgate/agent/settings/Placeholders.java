package bootgate.agent.settings;

import bootgate.agent.Reflect;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the placeholders that name no key, by what Spring's lenient resolver leaves of a text. */
public final class Placeholders {
  private static final Pattern WITHOUT_DEFAULT =
      Pattern.compile("(?<!\\\\)\\$\\{([\\w.\\[\\]-]+)}");
  private static final Pattern CIRCULAR =
      Pattern.compile("Circular placeholder reference '([\\w.\\[\\]-]+)'");

  /** The key of a file whose value holds a placeholder. */
  public static final class Holder {
    public String key;
    public String file;
    public int line;
  }

  private Placeholders() {}

  /** The keys that the text itself names without a default. */
  public static Set<String> writtenIn(String text) {
    Set<String> names = new LinkedHashSet<>();
    for (Matcher found = WITHOUT_DEFAULT.matcher(text); found.find(); ) {
      names.add(found.group(1));
    }
    return names;
  }

  /** The keys that the text needs and nothing sets, those behind another key's value too. */
  public static Set<String> unresolvedIn(String text, UnaryOperator<String> resolver) {
    Set<String> names = writtenIn(resolved(text, resolver));
    names.removeIf(name -> !resolved("${" + name + "}", resolver).equals("${" + name + "}"));
    return names;
  }

  /** Leaves a placeholder that names no key as it is. */
  public static UnaryOperator<String> resolverOf(Object environment) {
    return text -> (String) Reflect.mustCall(environment, "resolvePlaceholders", text);
  }

  /**
   * Where the loaded files name each placeholder. Only these may be told: in the value of a
   * variable or an argument, what looks like a placeholder can be part of a secret.
   */
  public static Map<String, Holder> inFiles(Object environment, ClassLoader loader) {
    Map<String, Holder> holders = new HashMap<>();
    for (Source source : Source.allOf(environment, new ConfigFiles(loader, null))) {
      for (Source.Entry entry : source.entries.values()) {
        if (source.file != null && entry.value != null && entry.value.contains("${")) {
          Holder holder = new Holder();
          holder.key = entry.key;
          holder.file = source.file.name;
          holder.line = entry.line;
          writtenIn(entry.value).forEach(name -> holders.putIfAbsent(name, holder));
        }
      }
    }
    return holders;
  }

  /** {@code DB_URL=${DB_URL}} is circular until the environment sets it, so it counts as unset. */
  private static String resolved(String text, UnaryOperator<String> resolver) {
    try {
      return String.valueOf(resolver.apply(text));
    } catch (RuntimeException refused) {
      Matcher circular = CIRCULAR.matcher(String.valueOf(refused.getMessage()));
      return circular.find() ? "${" + circular.group(1) + "}" : "";
    }
  }
}
