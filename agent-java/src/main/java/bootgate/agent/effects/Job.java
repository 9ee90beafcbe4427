package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.lang.reflect.Method;

/** One piece of work that starts by itself. */
final class Job {
  private final LiveContext context;
  private final String className;
  private final String bean;
  private String method;
  private String trigger;

  /** Why it will not run, as {@code src/model/effects.ts} names it; null for a job that will. */
  private String idle;

  Job(LiveContext context, String className, String bean) {
    this.context = context;
    this.className = className;
    this.bean = bean;
  }

  /** The job that calls this object. {@code method} is null where it has several or none. */
  static Job calling(LiveContext context, Object target, Object method, String trigger) {
    Job job = new Job(context, Reflect.stableName(target.getClass()), context.nameOf(target));
    job.method = method instanceof Method ? ((Method) method).getName() : null;
    job.trigger = trigger;
    return job;
  }

  /** The job of a method that is given as {@code shop.Reports.nightly}. */
  static Job named(LiveContext context, String qualifiedName, String trigger) {
    int dot = qualifiedName.lastIndexOf('.');
    Job job = new Job(context, qualifiedName.substring(0, Math.max(0, dot)), null);
    job.method = qualifiedName.substring(dot + 1);
    job.trigger = trigger;
    return job;
  }

  static Job ofQuartz(
      LiveContext context, String className, String method, String bean, String idle) {
    Job job = new Job(context, className, bean);
    job.method = method;
    job.trigger = "Quartz";
    job.idle = idle;
    return job;
  }

  boolean isIdle() {
    return idle != null;
  }

  /** One method with several schedules or retry topics is one job. */
  String key() {
    return String.join(" ", context.label, className, method, bean, trigger, idle);
  }

  void write(Json json, String kind) {
    json.object().put("kind", kind).put("context", context.label).put("class", className);
    json.put("method", method).put("bean", bean).put("trigger", trigger).put("state", idle).end();
  }
}
