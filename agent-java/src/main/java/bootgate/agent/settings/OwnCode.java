package bootgate.agent.settings;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The keys that the service's class files name. A key that only a request handler or a lazy bean
 * reads looks unread after startup; its name in the code tells it from one that nothing reads.
 */
final class OwnCode {
  private static final Pattern DOTTED = Pattern.compile("[\\w-]++\\.[\\w.\\[\\]-]*+");
  private static final int MOST_CLASSES = 20_000;
  private static final int UTF8 = 1;

  /** The length of each kind of entry in a constant pool, by its tag. */
  private static final int[] LENGTHS = {
    0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  final Set<String> placeholders = new TreeSet<>();

  /** The segments of the paths that the code spells out. */
  final Set<String> pathSegments = new HashSet<>();

  private final Set<String> named = new HashSet<>();

  /** As in {@code "shop.limits." + tenant}. */
  private final Set<String> beginnings = new HashSet<>();

  void scan(OwnResources resources) throws IOException {
    int scanned = 0;
    for (String name : resources.names) {
      if (name.endsWith(".class") && scanned++ < MOST_CLASSES) {
        scanConstants(Streams.read(resources.open(name)));
      }
    }
    for (String placeholder : placeholders) {
      named.add(Keys.uniform(placeholder));
    }
  }

  boolean names(String key) {
    for (int dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
      if (beginnings.contains(key.substring(0, dot + 1))) {
        return true;
      }
    }
    return named.contains(Keys.uniform(key));
  }

  private void scanConstants(byte[] classFile) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
    in.skipBytes(8);
    for (int left = in.readUnsignedShort() - 1; left > 0; left--) {
      int tag = in.readUnsignedByte();
      if (tag == UTF8) {
        note(in.readUTF());
      } else if (in.skipBytes(LENGTHS[tag]) == 8) {
        // A long or a double counts as two entries.
        left--;
      }
    }
  }

  private void note(String constant) {
    Keys.addPlaceholders(constant, placeholders);
    if (constant.startsWith("/")) {
      Collections.addAll(pathSegments, constant.split("/"));
    }
    if (constant.indexOf('.') < 0 || constant.endsWith(".java")) {
      return;
    }
    for (Matcher word = DOTTED.matcher(constant); word.find(); ) {
      if (!word.group().endsWith(".")) {
        named.add(Keys.uniform(word.group()));
      } else if (word.start() == 0) {
        beginnings.add(word.group());
      }
    }
  }
}
