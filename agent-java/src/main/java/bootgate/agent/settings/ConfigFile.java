package bootgate.agent.settings;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.net.URL;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** A configuration or logging file that is there, loaded or not. */
final class ConfigFile {
  private static final int MOST_BYTES = 512 << 10;

  final String name;
  final URL url;

  /** The file name of the library that holds it; null for the service's own. */
  String jar;

  boolean external;
  boolean logging;
  boolean loaded;

  /** Null until it is parsed, and when it cannot be. */
  String digest;

  ConfigFile(String name, URL url) {
    this.name = name;
    this.url = url;
  }

  /** The keys of all its documents, whatever their profile; none when it cannot be parsed. */
  Source parse(ClassLoader loader) {
    Source source = new Source(name);
    try {
      byte[] bytes = Streams.read(url.openStream());
      if (bytes.length <= MOST_BYTES) {
        Properties properties = name.matches(".*\\.ya?ml") ? yaml(bytes, loader) : plain(bytes);
        for (Map.Entry<Object, Object> entry : new TreeMap<>(properties).entrySet()) {
          source.add(entry.getKey().toString(), entry.getValue());
        }
        digest = Checksums.of(source);
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError other) {
      // A template, or data that only has the extension of a configuration file.
    }
    return source;
  }

  private static Properties plain(byte[] bytes) throws IOException {
    Properties properties = new Properties();
    properties.load(new ByteArrayInputStream(bytes));
    return properties;
  }

  private static Properties yaml(byte[] bytes, ClassLoader loader)
      throws ReflectiveOperationException {
    Class<?> parser =
        loader.loadClass("org.springframework.beans.factory.config.YamlPropertiesFactoryBean");
    Object resources =
        Array.newInstance(loader.loadClass("org.springframework.core.io.Resource"), 1);
    Class<?> resource = loader.loadClass("org.springframework.core.io.ByteArrayResource");
    Array.set(resources, 0, resource.getConstructor(byte[].class).newInstance(bytes));
    Object factory = parser.getConstructor().newInstance();
    parser.getMethod("setResources", resources.getClass()).invoke(factory, resources);
    return (Properties) parser.getMethod("getObject").invoke(factory);
  }
}
