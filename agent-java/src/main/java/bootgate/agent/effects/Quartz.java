package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Quartz's jobs, each known by its code and by the bean of its trigger. Quartz's own names may be
 * generated or come from settings, and a job's data may be secret, so neither is recorded.
 */
final class Quartz {
  private static final String SPRING = "org.springframework.scheduling.quartz.";

  /** A job store in a database is asked three times for each job. */
  private static final int MOST_JOBS = 2000;

  private final LiveContext live;
  private final Map<Object, String> triggerBeans = new HashMap<>();

  /** The jobs that beans define, by key, until a scheduler is found to have them. */
  private final Map<Object, Object> unclaimed = new LinkedHashMap<>();

  private final List<Job> jobs = new ArrayList<>();

  private Quartz(LiveContext live) {
    this.live = live;
  }

  static List<Job> jobsOf(LiveContext live) {
    Quartz quartz = new Quartz(live);
    quartz
        .beansOf("Trigger", "CronTrigger", "SimpleTrigger")
        .forEach((name, trigger) -> quartz.triggerBeans.put(keyOf(trigger), name));
    quartz
        .beansOf("JobDetail", "JobDetail", "MethodInvokingJobDetail")
        .values()
        .forEach(detail -> quartz.unclaimed.put(keyOf(detail), detail));
    quartz.beansOf("Scheduler", "Scheduler").forEach(quartz::addJobsOf);
    quartz.unclaimed.values().forEach(detail -> quartz.add(detail, null, "no-scheduler"));
    return quartz.jobs;
  }

  /**
   * Beans of one of Quartz's types, and the products of Spring's factories, which hold them ready.
   */
  private Map<String, Object> beansOf(String type, String... factories) {
    Map<String, Object> beans = new TreeMap<>(live.beansOf("org.quartz." + type));
    for (String factory : factories) {
      live.beansOf(SPRING + factory + "FactoryBean")
          .forEach((name, bean) -> beans.put(name, Reflect.mustCall(bean, "getObject")));
    }
    return beans;
  }

  private void addJobsOf(String name, Object scheduler) {
    if (live.isA(scheduler, "org.quartz.impl.RemoteScheduler")) {
      throw new Gaps.Unrecordable("the scheduler runs in another process");
    }
    if ((Boolean) Reflect.mustCall(scheduler, "isShutdown")) {
      return;
    }
    Object anyGroup =
        Reflect.mustCallStatic(live.type("org.quartz.impl.matchers.GroupMatcher"), "anyJobGroup");
    Collection<?> keys = (Collection<?>) Reflect.mustCall(scheduler, "getJobKeys", anyGroup);
    if (keys.size() > MOST_JOBS) {
      throw new Gaps.Unrecordable("the scheduler has more than " + MOST_JOBS + " of them");
    }
    boolean runs =
        startsLate(live.bean(name)) || !(Boolean) Reflect.mustCall(scheduler, "isInStandbyMode");
    for (Object key : keys) {
      unclaimed.remove(key);
      Object detail = Reflect.mustCall(scheduler, "getJobDetail", key);
      // A job that runs once may be done and deleted by now.
      if (detail != null) {
        addScheduled(scheduler, detail, runs);
      }
    }
  }

  private void addScheduled(Object scheduler, Object detail, boolean runs) {
    String bean = null;
    String idle = "no-trigger";
    for (Object trigger :
        Reflect.items(Reflect.mustCall(scheduler, "getTriggersOfJob", keyOf(detail)))) {
      // A trigger that ends may or may not be over by now, so two boots would disagree on it.
      if (Reflect.mustCall(trigger, "getFinalFireTime") == null) {
        Object state = Reflect.mustCall(scheduler, "getTriggerState", keyOf(trigger));
        idle = idle != null && state.toString().equals("PAUSED") ? "paused" : null;
        String name = triggerBeans.get(keyOf(trigger));
        bean = bean == null || name != null && name.compareTo(bean) < 0 ? name : bean;
      }
    }
    add(detail, bean, idle == null && !runs ? "standby" : idle);
  }

  private void add(Object detail, String bean, String idle) {
    Class<?> type = (Class<?>) Reflect.mustCall(detail, "getJobClass");
    Class<?> springsBase = live.type(SPRING + "QuartzJobBean");
    String method =
        springsBase != null && springsBase.isAssignableFrom(type) ? "executeInternal" : "execute";
    if (type.getName().startsWith(SPRING + "MethodInvoking")) {
      Object invoker =
          Reflect.mustCall(Reflect.mustCall(detail, "getJobDataMap"), "get", "methodInvoker");
      type = (Class<?>) Reflect.mustCall(invoker, "getTargetClass");
      method = Reflect.text(invoker, "getTargetMethod");
    }
    jobs.add(Job.ofQuartz(live, Reflect.stableName(type), method, bean, idle));
  }

  /** With a startup delay, Spring leaves the scheduler in standby until after the boot. */
  private static boolean startsLate(Object factory) {
    Object delay = Reflect.field(factory, "startupDelay");
    return delay != null && !delay.equals(0) && Reflect.isTrue(factory, "isAutoStartup");
  }

  private static Object keyOf(Object jobOrTrigger) {
    return Reflect.mustCall(jobOrTrigger, "getKey");
  }
}
