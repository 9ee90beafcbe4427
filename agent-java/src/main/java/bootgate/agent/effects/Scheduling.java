package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The tasks of {@code @Scheduled} and of a {@code SchedulingConfigurer}. */
final class Scheduling {
  private static final String PACKAGE = "org.springframework.scheduling.";
  private static final String[] OLD_LISTS = {
    "triggerTasks", "cronTasks", "fixedRateTasks", "fixedDelayTasks"
  };

  private Scheduling() {}

  static List<Job> tasksOf(LiveContext live) {
    List<Job> jobs = new ArrayList<>();
    String holder = PACKAGE + "config.ScheduledTaskHolder";
    for (Object bean : live.beansOf(holder).values()) {
      for (Object scheduled : (Iterable<?>) Reflect.mustCall(bean, "getScheduledTasks")) {
        jobs.add(jobOf(live, Reflect.mustCall(scheduled, "getTask")));
      }
    }
    // Before Spring 5.0.2, only the registrar's lists tell.
    String processor = PACKAGE + "annotation.ScheduledAnnotationBeanPostProcessor";
    for (Object bean : live.beansOf(processor).values()) {
      for (int at = 0; !live.isA(bean, holder) && at < OLD_LISTS.length; at++) {
        Object tasks = Reflect.field(Reflect.field(bean, "registrar"), OLD_LISTS[at]);
        Reflect.items(tasks).forEach(task -> jobs.add(jobOf(live, task)));
      }
    }
    return jobs;
  }

  private static Job jobOf(LiveContext live, Object task) {
    Object runnable = Reflect.mustCall(task, "getRunnable");
    // From Spring 6.2 a wrapper notes each outcome.
    if (runnable.getClass().getName().startsWith(PACKAGE + "config.Task$")) {
      runnable = Reflect.field(runnable, "runnable");
    }
    String trigger = triggerOf(task);
    if (live.isA(runnable, PACKAGE + "support.ScheduledMethodRunnable")) {
      Object target = Reflect.mustCall(runnable, "getTarget");
      return Job.calling(live, target, Reflect.mustCall(runnable, "getMethod"), trigger);
    }
    // A method that returns a Mono or suspends is known by its name alone.
    Object name = Reflect.field(runnable, "displayName");
    return name instanceof String && runnable.getClass().getName().startsWith(PACKAGE)
        ? Job.named(live, (String) name, trigger)
        : Job.calling(live, runnable, null, trigger);
  }

  /** "fixed rate" for a {@code FixedRateTask}. */
  private static String triggerOf(Object task) {
    String name = task.getClass().getSimpleName().replaceAll("Task$", "");
    return name.replaceAll("(?<=.)([A-Z])", " $1").toLowerCase(Locale.ROOT);
  }
}
