package bootgate.agent;

import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;

/** Runs a reader on a plain application context: no Boot, no server and no agent attached. */
public final class Recordings {
  private Recordings() {}

  /** Gives the context these settings and the definitions of these classes. */
  public static <T extends GenericApplicationContext> T define(
      T context, Map<String, Object> settings, Class<?>... classes) {
    context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("test", settings));
    new AnnotatedBeanDefinitionReader(context).register(classes);
    return context;
  }

  /** The records by their type, of the context once it is refreshed. It is closed afterwards. */
  public static Map<String, JsonNode> of(
      GenericApplicationContext context, BiConsumer<Contexts, RecordFile> reader) {
    try (context) {
      context.refresh();
      Contexts contexts = new Contexts();
      int id = contexts.add(0);
      contexts.setContext(id, context);
      contexts.setBeanFactory(id, context.getBeanFactory());
      return written(file -> reader.accept(contexts, file));
    }
  }

  public static JsonNode parse(Json record) {
    return written(file -> file.write(record)).values().iterator().next();
  }

  /** One line for each object of the array, with those of the fields that it has. */
  public static List<String> rows(JsonNode array, String... fields) {
    return array.valueStream().map(item -> row(item, fields)).sorted().toList();
  }

  private static String row(JsonNode item, String[] fields) {
    return Arrays.stream(fields)
        .map(field -> item.at("/" + field))
        .filter(value -> !value.isMissingNode())
        .map(value -> value.isValueNode() ? value.asText() : value.toString().replace("\"", ""))
        .collect(Collectors.joining(" "));
  }

  private static Map<String, JsonNode> written(Consumer<RecordFile> writer) {
    try {
      Path path = Files.createTempFile("recording", ".jsonl");
      RecordFile file = new RecordFile(path.toFile());
      file.open(false);
      writer.accept(file);
      file.close();
      Map<String, JsonNode> records = new HashMap<>();
      for (String line : Files.readAllLines(path)) {
        JsonNode record = new ObjectMapper().readTree(line);
        records.put(record.get("t").asText(), record);
      }
      Files.delete(path);
      return records;
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
