package bootgate.agent;

import bootgate.agent.launch.OutsideFiles;
import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import bootgate.agent.proxying.Causes;
import bootgate.agent.secrets.ThreadNames;
import bootgate.agent.timing.Clocks;
import bootgate.agent.timing.OpenSpans;
import bootgate.agent.timing.OutsideCosts;
import bootgate.agent.timing.SpanLog;
import bootgate.agent.timing.Timeline;
import java.util.Collection;
import java.util.Set;

/** Writes the records that {@code src/model/recording.ts} describes. */
final class Records {
  private static final int FORMAT = 1;
  private static final int MOST_CAUSES = 30;
  private static final int LONGEST_MESSAGE = 4000;
  private static final String BEAN_FAILURE =
      "org.springframework.beans.factory.BeanCreationException";

  private final RecordFile file;

  Records(RecordFile file) {
    this.file = file;
  }

  void start(boolean schedulerClock) {
    Json record = Json.record("start").put("format", FORMAT);
    Jvm.describe(record);
    record.put("allocationCounter", Clocks.hasAllocationCounter());
    file.write(record.put("schedulerClock", schedulerClock));
  }

  void run(int context, int depth) {
    file.write(Json.record("run").put("context", context).put("depth", depth));
  }

  void milestone(String name, int context, long at) {
    file.write(Json.record("milestone").put("name", name).put("context", context).millis("at", at));
  }

  void progress(Timeline startup) {
    SpanLog.writeChanged(file);
    Json record = Json.record("progress").millis("at", Clocks.sinceStart());
    record.put("beans", SpanLog.beanCount());
    file.write(OpenSpans.put(record, OpenSpans.announce(startup, file)));
  }

  void failure(int context, Throwable thrown, Object analysis) {
    Json record = Json.record("failure").put("context", context).array("causes");
    Object bean = null;
    Throwable cause = thrown;
    for (int count = 0; cause != null && count < MOST_CAUSES; count++) {
      String message = messageOf(cause);
      record.object().put("class", cause.getClass().getName());
      record.put("message", message);
      record.frames("frames", cause.getStackTrace()).end();
      Object name = Reflect.isA(cause, BEAN_FAILURE) ? Reflect.call(cause, "getBeanName") : null;
      bean = Labels.isInnerBean((String) name) ? bean : name;
      cause = cause.getCause();
    }
    record.end().put("bean", (String) bean);
    if (analysis != null) {
      record.put("description", (String) Reflect.call(analysis, "getDescription"));
      record.put("action", (String) Reflect.call(analysis, "getAction"));
    }
    file.write(record);
  }

  void end(
      String reason, long at, ThreadState startup, Contexts contexts, Collection<String> missing) {
    Json record = Json.record("end").put("reason", reason).millis("at", at);
    OpenSpans.put(record, OpenSpans.of(startup.timeline));
    boolean ready = reason.equals("ready");
    record.frames(
        "stack", ready ? new StackTraceElement[0] : startup.timeline.thread().getStackTrace());
    Set<String> threads = SpanLog.threadNames();
    SpanLog.finish(at, file);
    try {
      Object context = contexts.service().context;
      if (!threads.isEmpty() && context != null) {
        file.write(ThreadNames.of(threads, context));
      }
    } catch (Throwable fault) {
      Faults.add("naming the threads", fault);
    }
    try {
      file.write(Causes.describe(OutsideCosts.takeCauses(), contexts));
    } catch (Throwable fault) {
      Faults.add("naming the post-processors", fault);
    }
    try {
      OutsideFiles.RECORDER.write(contexts, file);
    } catch (Throwable fault) {
      Faults.add("listing the files outside the jar", fault);
    }
    long preempted = startup.timeline.preemptedNanos();
    record.millis("agentMs", startup.agentNanos - preempted).millis("preemptedMs", preempted);
    record.strings("contexts", contexts.labels());
    file.write(record.strings("missingHooks", missing).strings("faults", Faults.all()));
  }

  /** An exception of the service's may fail even at this. */
  private static String messageOf(Throwable thrown) {
    try {
      String message = thrown.getMessage();
      return message == null
          ? ""
          : message.substring(0, Math.min(message.length(), LONGEST_MESSAGE));
    } catch (RuntimeException fault) {
      return "";
    }
  }
}
