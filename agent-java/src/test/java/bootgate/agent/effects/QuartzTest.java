package bootgate.agent.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import bootgate.agent.Recordings;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Date;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quartz.CronScheduleBuilder;
import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.Trigger;
import org.quartz.TriggerBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.scheduling.quartz.CronTriggerFactoryBean;
import org.springframework.scheduling.quartz.MethodInvokingJobDetailFactoryBean;
import org.springframework.scheduling.quartz.SchedulerFactoryBean;

class QuartzTest {
  private static final String YEARLY = "0 0 3 1 1 ?";

  public static class Report implements org.quartz.Job {
    @Override
    public void execute(JobExecutionContext context) {}

    public void send() {}
  }

  static class Invoking {
    @Bean
    MethodInvokingJobDetailFactoryBean detail() {
      var factory = new MethodInvokingJobDetailFactoryBean();
      factory.setTargetObject(new Report());
      factory.setTargetMethod("send");
      return factory;
    }

    @Bean
    CronTriggerFactoryBean yearly(JobDetail detail) {
      var factory = new CronTriggerFactoryBean();
      factory.setJobDetail(detail);
      factory.setCronExpression(YEARLY);
      return factory;
    }

    @Bean
    SchedulerFactoryBean scheduler(Trigger trigger) {
      var factory = new SchedulerFactoryBean();
      factory.setTriggers(trigger);
      return factory;
    }
  }

  private interface Step {
    void take(Scheduler scheduler) throws SchedulerException;
  }

  private final GenericApplicationContext context = new GenericApplicationContext();
  private final SchedulerFactoryBean factory = new SchedulerFactoryBean();
  private final JobDetail detail =
      JobBuilder.newJob(Report.class).usingJobData("token", "s3same").storeDurably().build();

  private Trigger yearly() {
    return TriggerBuilder.newTrigger()
        .forJob(detail)
        .withSchedule(CronScheduleBuilder.cronSchedule(YEARLY))
        .build();
  }

  /** The job's line, after a start with a trigger that is a bean, and then this step. */
  private String after(Step step) {
    Trigger trigger = yearly();
    factory.setJobDetails(detail);
    factory.setTriggers(trigger);
    context.registerBean("detail", JobDetail.class, () -> detail);
    context.registerBean("yearly", Trigger.class, () -> trigger);
    context.registerBean("scheduler", SchedulerFactoryBean.class, () -> factory);
    return jobs(step);
  }

  private String jobs(Step step) {
    JsonNode jobs =
        Recordings.of(
                context,
                (contexts, file) -> {
                  try {
                    step.take(context.getBean(Scheduler.class));
                  } catch (SchedulerException refused) {
                    throw new AssertionError(refused);
                  }
                  EffectHooks.RECORDER.write(contexts, file);
                })
            .get("jobs");
    assertFalse(jobs.toString().matches(".*(s3same|" + detail.getKey().getName() + ").*"));
    return Stream.of("started", "idle")
        .flatMap(
            list -> Recordings.rows(jobs.get(list), "class", "method", "bean", "state").stream())
        .filter(row -> row.startsWith(Report.class.getName()))
        .map(row -> row.substring(row.indexOf(' ') + 1))
        .collect(Collectors.joining("; "));
  }

  @Test
  void jobIsKnownByItsCodeAndItsTriggerBean() {
    assertEquals("execute yearly", after(scheduler -> {}));
  }

  @Test
  void pausedJobIsIdle() {
    assertEquals("execute yearly paused", after(Scheduler::pauseAll));
  }

  @Test
  void oneTriggerThatIsNotPausedIsEnough() {
    assertEquals(
        "execute yearly",
        after(
            scheduler -> {
              scheduler.pauseJob(detail.getKey());
              scheduler.scheduleJob(yearly());
            }));
  }

  @Test
  void triggerThatEndsCountsAsNone() {
    assertEquals(
        "execute no-trigger",
        after(
            scheduler -> {
              scheduler.clear();
              scheduler.scheduleJob(
                  detail,
                  TriggerBuilder.newTrigger()
                      .startAt(new Date(System.currentTimeMillis() + 1_000_000))
                      .build());
            }));
  }

  @Test
  void schedulerThatNeverStartsLeavesItsJobsIdle() {
    factory.setAutoStartup(false);
    assertEquals("execute yearly standby", after(scheduler -> {}));
  }

  @Test
  void schedulerThatStartsLateCountsAsStarted() {
    factory.setStartupDelay(1000);
    assertEquals("execute yearly", after(scheduler -> {}));
  }

  @Test
  void jobThatNoSchedulerHasIsIdle() {
    assertEquals("execute no-scheduler", after(Scheduler::shutdown));
  }

  @Test
  void jobThatCallsSomeMethodIsKnownByThat() {
    Recordings.define(context, Map.of(), Invoking.class);
    assertEquals("send yearly", jobs(scheduler -> {}));
  }
}
