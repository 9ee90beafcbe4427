package bootgate.agent.wiring;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names in a message of Boot's own conditions, nested ones included. The rest of a message can
 * quote property values, and is dropped.
 */
final class ConditionMessage {
  private static final Pattern ON_BEAN =
      Pattern.compile(
          "@ConditionalOn(MissingBean|Bean|SingleCandidate) \\((.*?)(?: ignored: .*?)?;? SearchStrategy[^)]*\\)([^@]*)");
  private static final Pattern ON_CLASS =
      Pattern.compile(
          "(found|did not find) (?:required|unwanted) class(?:es)? ((?:'[\\w.$]+'(?:, )?)+)");
  private static final Pattern ON_PROPERTY =
      Pattern.compile("@ConditionalOn(?:Boolean)?Property \\(([\\w.\\-\\[\\],]+)");
  private static final Pattern TYPE_ARGUMENTS = Pattern.compile("<[^<>]*>");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;']+");

  final Set<String> without = new TreeSet<>();
  final Set<String> needs = new TreeSet<>();
  final Set<String> foundClasses = new TreeSet<>();
  final Set<String> missingClasses = new TreeSet<>();
  final Set<String> properties = new TreeSet<>();

  /** The words among which a back-off names its beans. Only those that are beans may be kept. */
  final Set<String> blockerWords = new TreeSet<>();

  /** Whether one of its parts would be enough for a match. */
  final boolean anyOf;

  ConditionMessage(String message) {
    anyOf = message.startsWith("AnyNestedCondition");
    for (Matcher bean = ON_BEAN.matcher(message); bean.find(); ) {
      boolean backsOff = bean.group(1).equals("MissingBean");
      addWords(backsOff ? without : needs, withoutTypeArguments(bean.group(2)));
      if (backsOff && bean.group(3).startsWith(" found")) {
        blockerWords.addAll(Arrays.asList(SEPARATORS.split(bean.group(3).trim())));
      }
    }
    for (Matcher type = ON_CLASS.matcher(message); type.find(); ) {
      addWords(type.group(1).equals("found") ? foundClasses : missingClasses, type.group(2));
    }
    for (Matcher property = ON_PROPERTY.matcher(message); property.find(); ) {
      properties.add(property.group(1));
    }
  }

  private static String withoutTypeArguments(String types) {
    String shorter = TYPE_ARGUMENTS.matcher(types).replaceAll("");
    return shorter.equals(types) ? types : withoutTypeArguments(shorter);
  }

  /** Leaves out labels such as {@code types:}. */
  private static void addWords(Set<String> words, String text) {
    for (String word : SEPARATORS.split(text)) {
      if (!word.isEmpty() && !word.endsWith(":")) {
        words.add(word);
      }
    }
  }
}
