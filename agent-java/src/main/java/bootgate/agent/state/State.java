package bootgate.agent.state;

import bootgate.agent.Contexts;
import bootgate.agent.Faults;
import bootgate.agent.Reflect;
import bootgate.agent.effects.Gaps;
import bootgate.agent.effects.JsonMapper;
import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import java.util.function.Supplier;

/** Writes the records that {@code src/measure/state.ts} reads, once the clock has stopped. */
public final class State {
  private static final boolean IS_ON = Boolean.getBoolean("bootgate.state");
  private static final long PATIENCE_MILLIS = 15_000;

  private State() {}

  /** Must come before all that runs the service's code, which changes what its beans hold. */
  public static void walk(Contexts contexts, RecordFile file) {
    writeAside(() -> new StateRecord(contexts).take(), file);
  }

  /** Runs some of the service's code, so it comes after all else that is recorded. */
  public static void observe(Contexts contexts, RecordFile file) {
    writeAside(() -> observations(contexts), file);
  }

  private static Json observations(Contexts contexts) {
    Json json = Json.record("observed");
    Gaps gaps = new Gaps();
    Singletons singletons = new Singletons(contexts);
    Object logging = singletons.named("springBootLoggingSystem");
    json.put("logging", logging == null ? null : Reflect.stableName(logging.getClass()));
    json.put(
        "json", gaps.attempt("json", () -> JsonSample.writtenBy(JsonMapper.writerIn(contexts))));

    MethodAdvice advice = new MethodAdvice(json.array("advice"));
    for (Singletons.Bean bean : singletons.all) {
      gaps.attempt("advice", () -> advice.write(bean));
    }
    json.end().object("executors");
    Executors.write(json, "scheduled", Executors.scheduled(singletons));
    if (advice.hasAsync()) {
      Executors.write(json, "async", gaps.attempt("executors", () -> Executors.async(singletons)));
    }
    return gaps.writeTo(json.end());
  }

  /** A collection's lock or a serializer may never return, and the boot must end all the same. */
  private static void writeAside(Supplier<Json> reading, RecordFile file) {
    if (!IS_ON) {
      return;
    }
    try {
      Thread aside = new Thread(() -> write(reading, file), "bootgate-state");
      aside.setDaemon(true);
      aside.start();
      aside.join(PATIENCE_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (OutOfMemoryError fault) {
      Faults.add("looking inside the beans", fault);
    }
  }

  private static void write(Supplier<Json> reading, RecordFile file) {
    try {
      long began = System.nanoTime();
      Json record = reading.get();
      // For the benchmark of the overhead; a measurement does not keep it.
      file.write(record.millis("tookMs", System.nanoTime() - began));
    } catch (Throwable fault) {
      Faults.add("looking inside the beans", fault);
    }
  }
}
