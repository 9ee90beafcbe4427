package bootgate.agent.effects;

import bootgate.agent.Contexts;
import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What writes a controller's plain object as JSON: the first converter or encoder that offers to.
 */
public final class JsonMapper {
  /** These offer JSON for some types only, and let a plain object pass. */
  private static final Pattern SELECTIVE =
      Pattern.compile(
          "TypeConstrained|Projecting|Alps|Hal[A-Z]|Kotlin|Protobuf|UriList|String|ByteArray|Resource");

  private final String className;
  private final String bean;

  private JsonMapper(LiveContext live, Object writer) {
    Object mapper =
        Reflect.firstCall(writer, "getObjectMapper", "getMapper", "getGson", "getJsonb");
    this.className = Reflect.stableName((mapper == null ? writer : mapper).getClass());
    this.bean = live.nameOf(mapper == null ? writer : mapper);
  }

  /** Null when nothing writes JSON, or the beans that would know are lazy. */
  static JsonMapper of(LiveContext live, WebStack stack) {
    Object writer = writerOf(live, stack);
    return writer == null ? null : new JsonMapper(live, writer);
  }

  /** The converter or encoder itself, in the service's own context; null as above. */
  public static Object writerIn(Contexts contexts) {
    for (LiveContext live : LiveContext.allOf(contexts)) {
      if (live.label.isEmpty()) {
        return writerOf(live, WebStack.of(live));
      }
    }
    return null;
  }

  private static Object writerOf(LiveContext live, WebStack stack) {
    for (Object writer : stack == WebStack.SERVLET ? converters(live) : encoders(live)) {
      if (offersJson(writer) && !SELECTIVE.matcher(writer.getClass().getSimpleName()).find()) {
        return writer;
      }
    }
    return null;
  }

  void write(Json record) {
    record.object("json").put("class", className).put("bean", bean).end();
  }

  private static List<Object> converters(LiveContext live) {
    Object adapter = live.bean("requestMappingHandlerAdapter");
    return new ArrayList<>(Reflect.items(Reflect.call(adapter, "getMessageConverters")));
  }

  private static List<Object> encoders(LiveContext live) {
    List<Object> encoders = new ArrayList<>();
    Object handler = live.bean("responseBodyResultHandler");
    for (Object writer : Reflect.items(Reflect.call(handler, "getMessageWriters"))) {
      encoders.add(Reflect.call(writer, "getEncoder"));
    }
    return encoders;
  }

  private static boolean offersJson(Object writer) {
    Object types = Reflect.firstCall(writer, "getSupportedMediaTypes", "getEncodableMimeTypes");
    for (Object type : Reflect.items(types)) {
      if (type.toString().matches("application/json(;.*)?")) {
        return true;
      }
    }
    return false;
  }
}
