package bootgate.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ShadedJarTest {
  private static final Map<String, String> FILES = new TreeMap<>();
  private static Attributes manifest;

  @BeforeAll
  static void readJar() throws IOException {
    try (JarFile jar = new JarFile("target/bootgate-agent.jar")) {
      manifest = jar.getManifest().getMainAttributes();
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory() && !entry.getName().equals(JarFile.MANIFEST_NAME)) {
          byte[] bytes = jar.getInputStream(entry).readAllBytes();
          FILES.put(entry.getName(), new String(bytes, StandardCharsets.ISO_8859_1));
        }
      }
    }
  }

  @Test
  void namesItsEntryPointAndLeavesTheBootClassPathAlone() {
    assertTrue(FILES.containsKey(manifest.getValue("Premain-Class").replace('.', '/') + ".class"));
    assertNull(manifest.getValue("Boot-Class-Path"));
  }

  @Test
  void holdsNothingThatCouldClashWithTheService() {
    assertTrue(FILES.containsKey("bootgate/agent/asm/ClassReader.class"));
    assertNoFile((name, bytes) -> !name.startsWith("bootgate/agent/"));
    assertNoFile((name, bytes) -> bytes.contains("org/objectweb"));
  }

  @Test
  void runsOnJava8() {
    assertNoFile((name, bytes) -> bytes.charAt(7) > 52);
  }

  @Test
  void refersToNothingThatOpensASocket() {
    Pattern network =
        Pattern.compile(
            "java/net/(\\w*Socket|Inet|http)|java/nio/channels/\\w*(Socket|Datagram)|java/rmi");
    // The guard of a dry boot names the classes that it stops, and reads the addresses they get.
    Pattern address = Pattern.compile("java/net/(Inet|Socket)+(Address|Exception)");
    assertNoFile(
        (name, bytes) -> {
          boolean isGuard = name.endsWith("dry/NetworkGuard.class");
          String rest = isGuard ? address.matcher(bytes).replaceAll("") : bytes;
          return !name.endsWith("dry/DryEdit.class") && network.matcher(rest).find();
        });
  }

  private static void assertNoFile(BiPredicate<String, String> offends) {
    assertEquals(
        List.of(),
        FILES.keySet().stream().filter(name -> offends.test(name, FILES.get(name))).toList());
  }
}
