package bootgate.agent.wiring;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ClassPathTest {
  @Test
  void splitsAJarsNameFromItsVersion() {
    assertEquals("guava 33.0.0-jre", split("guava-33.0.0-jre.jar"));
    assertEquals("log4j-1.2-api 2.17.1", split("log4j-1.2-api-2.17.1.jar"));
    assertEquals("acme 1.0-20240101.123456-1", split("acme-1.0-20240101.123456-1.jar"));
    assertEquals("h2 2.3.232", split("h2-2.3.232.jar"));
    assertEquals("plain ", split("plain.jar"));
  }

  @Test
  void findsTheInnerJarUnderBothOfBootsLaunchers() {
    assertEquals("x.jar", ClassPath.fileName("jar:file:/app.jar!/BOOT-INF/lib/x.jar!/"));
    assertEquals("x.jar", ClassPath.fileName("jar:nested:/app.jar/!BOOT-INF/lib/x.jar!/"));
    assertEquals("classes", ClassPath.fileName("jar:nested:/app.jar/!BOOT-INF/classes/!/"));
  }

  private static String split(String file) {
    return String.join(" ", ClassPath.split(file));
  }
}
