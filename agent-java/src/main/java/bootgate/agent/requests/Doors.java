package bootgate.agent.requests;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Type;

/** Tells Bootgate's requests from all others by their mark, and stops them before any handler. */
public final class Doors {
  /** The name of the header that holds the mark, and of the attribute that outlives the header. */
  private static final String MARK = "X-Bootgate";

  private static final Map<String, Visit> VISITS = new ConcurrentHashMap<>();
  private static final ThreadLocal<Visit> LAST_SEEN = new ThreadLocal<>();

  private static volatile String mark;
  private static volatile ClassLoader loader;
  private static volatile RecordFile file;

  private Doors() {}

  /** Guards the doors of the classes that are loaded, and of all that are loaded later. */
  public static void guard(Instrumentation jvm, Object context, RecordFile out) {
    try {
      mark = new String(Files.readAllBytes(out.mark().toPath()), StandardCharsets.UTF_8) + " ";
      Files.delete(out.mark().toPath());
      loader = (ClassLoader) Reflect.mustCall(context, "getClassLoader");
      file = out;
      List<Class<?>> found = new ArrayList<>();
      for (Door door : Door.ALL) {
        Arrays.stream(door.types).map(Doors::type).filter(it -> it != null).forEach(found::add);
      }
      Class<?>[] types = found.toArray(new Class<?>[0]);
      jvm.addTransformer(DoorWeaver.TRANSFORMER, true);
      Set<Class<?>> guarded = new HashSet<>();
      for (Class<?> loaded : jvm.getAllLoadedClasses()) {
        for (Class<?> type : types) {
          if (type.isAssignableFrom(loaded)
              && jvm.isModifiableClass(loaded)
              && hasDoor(jvm, loaded)) {
            guarded.add(loaded);
          }
        }
      }
      jvm.retransformClasses(guarded.toArray(new Class<?>[0]));
    } catch (Throwable fault) {
      DoorWeaver.fault = fault;
    }
    out.write(
        Json.record("doors")
            .put("fault", Reflect.text(Reflect.call(DoorWeaver.fault, "getClass"), "getName")));
  }

  /** Null lets the method run. Otherwise it returns the one element at once. */
  public static Object[] enter(Object self, Object[] args, int id) {
    Door door = Door.ALL[id];
    if (door == Door.DECISION || door == Door.EXPRESSION) {
      Security.noteAuthorities(LAST_SEEN.get(), self, args);
      return null;
    }
    boolean isReactive = door.name().startsWith("WEB_");
    Visit visit = visitOf(args[door == Door.WEB_CHAIN ? 2 : 0], isReactive);
    LAST_SEEN.set(visit);
    if (visit == null) {
      return null;
    }
    try {
      if (!visit.asks("proof") && DoorWeaver.fault == null) {
        Object result = Passage.through(door, visit, self, args);
        if (result != Passage.STOP) {
          return result == null ? null : new Object[] {result};
        }
      } else if (door == Door.HANDLER || door == Door.WEB_ADAPTER) {
        visit.put("reached", "proof");
      } else if (visit.asks("proof")) {
        report(visit, Passage.proves(visit, self, args, isReactive) && DoorWeaver.fault == null);
      }
    } catch (Throwable thrown) {
      visit.threw(thrown);
    }
    // An empty ModelAndView says that an exception is dealt with. From a handler, it would name a
    // view.
    Object view =
        door == Door.ERROR ? Reflect.mustCreate(spring("web.servlet.ModelAndView")) : null;
    return new Object[] {isReactive ? emptyMono() : view};
  }

  /** A class of the service's; null when it has none of this name. */
  static Class<?> type(String name) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }

  static Class<?> spring(String name) {
    return type("org.springframework." + name);
  }

  static Object emptyMono() {
    return Reflect.mustCallStatic(type("reactor.core.publisher.Mono"), "empty");
  }

  /** The first door ties the visit to the request, because a filter may hide or drop the header. */
  private static Visit visitOf(Object request, boolean isReactive) {
    Object known = Reflect.call(request, "getAttribute", MARK);
    if (known instanceof Visit) {
      return (Visit) known;
    }
    Object headers = Reflect.call(Reflect.call(request, "getRequest"), "getHeaders");
    Object header =
        isReactive
            ? Reflect.call(headers, "getFirst", MARK)
            : Reflect.call(request, "getHeader", MARK);
    if (header == null || !header.toString().startsWith(mark)) {
      return null;
    }
    Visit visit = VISITS.computeIfAbsent(header.toString().substring(mark.length()), Visit::new);
    Reflect.call(request, "setAttribute", MARK, visit);
    Reflect.call(Reflect.call(request, "getAttributes"), "put", MARK, visit);
    return visit;
  }

  /** A proof also ends a round of requests, so it has all that they met written. */
  private static void report(Visit proof, boolean isProven) {
    proof.put("proven", isProven);
    Json record = Json.record("met").array("visits");
    VISITS.keySet().forEach(key -> VISITS.remove(key).write(record));
    file.write(record);
  }

  /** A class whose methods cannot be listed is guarded here, alone, since it may not even link. */
  private static boolean hasDoor(Instrumentation jvm, Class<?> type) {
    try {
      for (Method method : type.getDeclaredMethods()) {
        if (Door.of(method.getName(), Type.getMethodDescriptor(method)) != null) {
          return true;
        }
      }
    } catch (LinkageError unlisted) {
      try {
        jvm.retransformClasses(type);
      } catch (UnmodifiableClassException | InternalError | NoClassDefFoundError unlinked) {
        // No object of such a class can exist.
      }
    }
    return false;
  }
}
