package bootgate.agent.sampling;

import bootgate.agent.output.Json;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The time seen on each distinct stack, with every frame stored once. */
final class Samples {
  private static final int SPAN = 0;
  private static final int BLOCKED = 1;
  private static final int FIRST_FRAME = 2;

  private final Map<StackTraceElement, Integer> frames = new LinkedHashMap<>();

  /** A key is the span's id, 1 when blocked on a monitor, and then the frames, outermost first. */
  private final Map<List<Integer>, Long> nanosByStack = new LinkedHashMap<>();

  synchronized int size() {
    return nanosByStack.size();
  }

  synchronized void add(int span, StackTraceElement[] stack, boolean blocked, long nanos) {
    List<Integer> key = new ArrayList<>(stack.length + FIRST_FRAME);
    key.add(span);
    key.add(blocked ? 1 : 0);
    for (int depth = stack.length - 1; depth >= 0; depth--) {
      frames.putIfAbsent(stack[depth], frames.size());
      key.add(frames.get(stack[depth]));
    }
    nanosByStack.merge(key, nanos, Long::sum);
  }

  synchronized Json toRecord(ClassLoader loader) {
    Json record = Json.record("samples").array("frames");
    Map<String, String> roots = new HashMap<>();
    for (StackTraceElement frame : frames.keySet()) {
      record.object().put("class", frame.getClassName()).put("method", frame.getMethodName());
      record.put("file", frame.getFileName());
      if (frame.getLineNumber() > 0) {
        record.put("line", frame.getLineNumber());
      }
      record.put("root", roots.computeIfAbsent(frame.getClassName(), name -> rootOf(name, loader)));
      record.end();
    }
    record.end().array("stacks");
    for (Map.Entry<List<Integer>, Long> stack : nanosByStack.entrySet()) {
      List<Integer> key = stack.getKey();
      record.object().put("span", key.get(SPAN)).put("blocked", key.get(BLOCKED) == 1);
      record.millis("ms", stack.getValue()).array("frames");
      for (int frame : key.subList(FIRST_FRAME, key.size())) {
        record.add(frame);
      }
      record.end().end();
    }
    return record;
  }

  /** The URL of the jar or directory that holds the class; empty for a generated one. */
  private static String rootOf(String className, ClassLoader loader) {
    URL url = loader == null ? null : loader.getResource(className.replace('.', '/') + ".class");
    String root = url == null ? "" : url.toString();
    // Counted in segments, because the URL may spell the name with escapes.
    for (int segments = className.split("\\.").length; segments > 0; segments--) {
      root = root.substring(0, Math.max(0, root.lastIndexOf('/')));
    }
    return root;
  }
}
