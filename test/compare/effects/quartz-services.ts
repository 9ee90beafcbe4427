/** One service with Quartz jobs, whose arguments stand for the changes that stop them. */
import { DEFAULT_BOOT } from '../../support/service.ts';
import { shop, sources, starters, whileRunning } from './running.ts';

const job = (name) => `public class ${name} implements org.quartz.Job {
  public void execute(org.quartz.JobExecutionContext context) {} }`;

const CLASSES = {
  'shop.Report': job('Report'),
  'shop.Cleanup': job('Cleanup'),
  'shop.Once': job('Once'),
  // No job or trigger is given a name, so Quartz makes up new ones in every boot.
  'shop.Jobs': `import org.quartz.*; @Configuration class Jobs {
    static TriggerBuilder<CronTrigger> yearly() {
      return TriggerBuilder.newTrigger().withSchedule(CronScheduleBuilder.cronSchedule("0 0 3 1 1 ?")); }
    @Bean JobDetail report() { return JobBuilder.newJob(Report.class).usingJobData("token", "hunter2").storeDurably().build(); }
    @Bean @Profile("!quiet") org.quartz.Trigger reportTrigger(JobDetail report) { return yearly().forJob(report).build(); }
    @Bean ApplicationRunner planner(Scheduler scheduler) { return args -> {
      JobDetail cleanup = JobBuilder.newJob(Cleanup.class).build();
      scheduler.scheduleJob(cleanup, yearly().build());
      scheduler.scheduleJob(JobBuilder.newJob(Once.class).build(), TriggerBuilder.newTrigger().startNow().build());
      if (args.containsOption("pause")) scheduler.pauseJob(cleanup.getKey()); }; } }`,
};

export async function measureQuartz(args = [], boot = DEFAULT_BOOT) {
  const files = { ...shop(), ...sources(CLASSES) };
  return (await whileRunning({ boot, dependencies: starters('quartz'), files, args })).measurement;
}
