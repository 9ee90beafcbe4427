package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The {@code jobs} record: runners, lifecycle beans, scheduled tasks and message listeners. */
final class JobsRecord {
  private final List<LiveContext> contexts;
  private final Gaps gaps = new Gaps();
  private final Json record = Json.record("jobs");

  private JobsRecord(List<LiveContext> contexts) {
    this.contexts = contexts;
  }

  static Json of(List<LiveContext> contexts) {
    JobsRecord jobs = new JobsRecord(contexts);
    jobs.record.array("started");
    jobs.add("runner", JobsRecord::runnersOf);
    jobs.add("lifecycle", JobsRecord::lifecycleBeansOf);
    jobs.add("scheduled", Scheduling::tasksOf);
    jobs.add("listener", Messaging::listenersOf);
    jobs.addQuartz();
    return jobs.gaps.writeTo(jobs.record.end());
  }

  /** Quartz also knows of jobs that will not run. They follow in a list of their own. */
  private void addQuartz() {
    Collection<Job> jobs = gaps.attempt("quartz", () -> read(Quartz::jobsOf));
    if (jobs != null) {
      jobs.stream().filter(job -> !job.isIdle()).forEach(job -> job.write(record, "scheduled"));
      record.end().array("idle");
      jobs.stream().filter(Job::isIdle).forEach(job -> job.write(record, "scheduled"));
    }
  }

  /** The test by which Spring starts a bean, or else the bean's own word that it was started. */
  static boolean hasStarted(Object lifecycle) {
    return Reflect.isTrue(lifecycle, "isAutoStartup") || Reflect.isTrue(lifecycle, "isRunning");
  }

  private void add(String kind, Function<LiveContext, List<Job>> reader) {
    Collection<Job> jobs = gaps.attempt(kind, () -> read(reader));
    if (jobs != null) {
      jobs.forEach(job -> job.write(record, kind));
    }
  }

  private Collection<Job> read(Function<LiveContext, List<Job>> reader) {
    Map<String, Job> byKey = new TreeMap<>();
    for (LiveContext live : contexts) {
      reader.apply(live).forEach(job -> byKey.put(job.key(), job));
    }
    return byKey.values();
  }

  /** Boot runs every bean of these types, so they are known even when the clock stops before. */
  private static List<Job> runnersOf(LiveContext live) {
    List<Job> jobs = new ArrayList<>();
    for (String simpleName : new String[] {"ApplicationRunner", "CommandLineRunner"}) {
      String type = "org.springframework.boot." + simpleName;
      for (String name : live.definedAs(type)) {
        Object runner = live.bean(name);
        jobs.add(
            new Job(live, runner == null ? type : Reflect.stableName(runner.getClass()), name));
      }
    }
    return jobs;
  }

  private static List<Job> lifecycleBeansOf(LiveContext live) {
    List<Job> jobs = new ArrayList<>();
    live.beansOf("org.springframework.context.Lifecycle")
        .forEach(
            (name, bean) -> {
              boolean startsOthers =
                  live.isA(bean, "org.springframework.context.LifecycleProcessor");
              if (!startsOthers && hasStarted(bean)) {
                jobs.add(new Job(live, Reflect.stableName(bean.getClass()), name));
              }
            });
    return jobs;
  }
}
