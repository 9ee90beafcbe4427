package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.ArrayList;
import java.util.List;

/**
 * The started containers of {@code @KafkaListener}, {@code @RabbitListener} and
 * {@code @JmsListener}.
 */
final class Messaging {
  private static final String[][] REGISTRIES = {
    {"Kafka", "org.springframework.kafka.config.KafkaListenerEndpointRegistry"},
    {"Rabbit", "org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry"},
    {"JMS", "org.springframework.jms.config.JmsListenerEndpointRegistry"},
  };

  /** The fields that lead from a container's listener to the annotated method. */
  private static final String[] INWARDS = {
    "invokerHandlerMethod", "delegatingHandler", "handlerAdapter", "handlerMethod", "delegate"
  };

  private static final int MOST_WRAPPERS = 10;

  private Messaging() {}

  static List<Job> listenersOf(LiveContext live) {
    List<Job> jobs = new ArrayList<>();
    for (String[] broker : REGISTRIES) {
      for (Object registry : live.beansOf(broker[1]).values()) {
        for (Object container : (Iterable<?>) Reflect.mustCall(registry, "getListenerContainers")) {
          if (JobsRecord.hasStarted(container)) {
            jobs.add(jobOf(live, container, broker[0]));
          }
        }
      }
    }
    return jobs;
  }

  private static Job jobOf(LiveContext live, Object container, String broker) {
    Object properties = Reflect.call(container, "getContainerProperties");
    Object listener =
        Reflect.mustCall(properties == null ? container : properties, "getMessageListener");
    for (int depth = 0; depth < MOST_WRAPPERS && isSprings(listener); depth++) {
      Object inner = Reflect.firstField(listener, INWARDS);
      if (inner == null) {
        break;
      }
      listener = inner;
    }
    Object bean = isSprings(listener) ? Reflect.field(listener, "bean") : null;
    return bean == null
        ? Job.calling(live, listener == null ? container : listener, null, broker)
        : Job.calling(live, bean, Reflect.field(listener, "method"), broker);
  }

  private static boolean isSprings(Object listener) {
    return listener != null && listener.getClass().getName().startsWith("org.springframework.");
  }
}
