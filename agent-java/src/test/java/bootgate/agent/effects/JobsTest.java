package bootgate.agent.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bootgate.agent.Recordings;
import bootgate.agent.Reflect;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.config.SimpleJmsListenerContainerFactory;
import org.springframework.jms.config.SimpleJmsListenerEndpoint;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;

class JobsTest {
  @EnableScheduling
  static class Reports {
    @Scheduled(cron = "${cron}")
    @Scheduled(cron = "0 0 4 1 1 *")
    void yearly() {}

    @Scheduled(initialDelay = 1_000_000, fixedDelay = 1_000_000)
    void poll() {}

    @Scheduled(cron = "-")
    void off() {}
  }

  record Poller(boolean isAutoStartup) implements SmartLifecycle {
    @Override
    public void start() {}

    @Override
    public void stop() {}

    @Override
    public boolean isRunning() {
      return false;
    }
  }

  static class Inbox implements MessageListener {
    @Override
    public void onMessage(Message message) {}
  }

  private final GenericApplicationContext context = new GenericApplicationContext();

  private JsonNode jobs(Class<?>... classes) {
    Recordings.define(context, Map.of("cron", "0 0 3 1 1 *"), classes);
    return Recordings.of(context, EffectHooks.RECORDER::write).get("jobs");
  }

  @Test
  void scheduledMethodIsOneJobWithoutItsSchedule() {
    JsonNode jobs = jobs(Reports.class);
    assertEquals(
        List.of("scheduled poll fixed delay", "scheduled yearly cron"),
        Recordings.rows(jobs.get("started"), "kind", "method", "trigger"));
    assertFalse(jobs.toString().contains("1 1 *"));
  }

  @Test
  void lifecycleBeanCountsWhenSpringStartsIt() {
    context.registerBean("on", Poller.class, () -> new Poller(true));
    context.registerBean("off", Poller.class, () -> new Poller(false));
    assertEquals(List.of("lifecycle on"), Recordings.rows(jobs().get("started"), "kind", "bean"));
  }

  @Test
  void listenerIsKnownByItsCodeAndNotByItsQueue() {
    var factory = new SimpleJmsListenerContainerFactory();
    factory.setConnectionFactory(
        (ConnectionFactory)
            Reflect.implement(ConnectionFactory.class, (self, method, args) -> null));
    var endpoint = new SimpleJmsListenerEndpoint();
    endpoint.setId("s3same");
    endpoint.setDestination("s3same");
    endpoint.setMessageListener(new Inbox());
    var registry = new JmsListenerEndpointRegistry();
    registry.registerListenerContainer(endpoint, factory);
    JsonNode jobs =
        Recordings.of(
                context,
                (contexts, file) -> {
                  // It comes after the refresh, so that Spring does not start it and look for a
                  // broker.
                  context.getBeanFactory().registerSingleton("registry", registry);
                  EffectHooks.RECORDER.write(contexts, file);
                })
            .get("jobs");
    assertTrue(
        Recordings.rows(jobs.get("started"), "class", "trigger")
            .contains(Inbox.class.getName() + " JMS"));
    assertFalse(jobs.toString().contains("s3same"));
  }

  @Test
  void faultCostsOneKindOfJobAndQuotesNoMessage() {
    context.registerBean("on", Poller.class, () -> new Poller(true));
    context.registerBean(
        ScheduledTaskHolder.class,
        () ->
            () -> {
              throw new IllegalStateException("s3same");
            });
    JsonNode jobs = jobs();
    assertEquals(List.of("on"), Recordings.rows(jobs.get("started"), "bean"));
    assertEquals(
        List.of("scheduled the agent met a java.lang.IllegalStateException"),
        Recordings.rows(jobs.get("gaps"), "part", "reason"));
  }
}
