package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Resolves the placeholders of the annotations that Spring reads while it starts. */
final class AnnotationCheck {
  /**
   * The annotation, the bean without which nothing reads it, and the attributes that it resolves.
   */
  private static final String[][] RESOLVED = {
    {"Scheduled", "ScheduledAnnotationBeanPostProcessor", "cron|zone|.*String"},
    {"RequestMapping", "RequestMappingHandlerMapping", "value|path"},
    {"CrossOrigin", "RequestMappingHandlerMapping", ".*"},
    {"MessageMapping", "SimpAnnotationMethodMessageHandler", "value"},
    {"KafkaListener", "KafkaListenerAnnotationBeanPostProcessor", ".*"},
    {"RabbitListener", "RabbitListenerAnnotationBeanPostProcessor", ".*"},
    {"JmsListener", "JmsListenerAnnotationBeanPostProcessor", ".*"},
    {"PulsarListener", "PulsarListenerAnnotationBeanPostProcessor", ".*"},
    {"SqsListener", "SqsListenerAnnotationBeanPostProcessor", ".*"},
    {"Resource", "CommonAnnotationBeanPostProcessor", "name"},
  };

  private final BeanTypes types;
  private final ValueCheck values;

  /** The attributes by annotation, of those whose reader is among the beans. */
  private final Map<String, String> active = new HashMap<>();

  AnnotationCheck(BeanTypes types, ValueCheck values) {
    this.types = types;
    this.values = values;
    Set<String> present = new HashSet<>();
    for (Definition bean : types.own) {
      for (Class<?> type = bean.type; type != null; type = type.getSuperclass()) {
        present.add(type.getName().substring(type.getName().lastIndexOf('.') + 1));
      }
    }
    for (String[] row : RESOLVED) {
      if (present.contains(row[1])) {
        active.put(row[0], row[2]);
      }
    }
  }

  void check(Definition bean) {
    Set<String> overriding = new HashSet<>();
    for (Class<?> owner : hierarchyOf(bean.injectedClass(), new LinkedHashSet<>())) {
      checkAll(bean, owner, overriding, "");
      for (Method method : owner.getDeclaredMethods()) {
        checkAll(bean, method, overriding, method.getName());
      }
      for (Field field : owner.getDeclaredFields()) {
        checkAll(bean, field, overriding, field.toString());
      }
    }
  }

  /** Spring's own classes give their placeholders defaults, and reading them all takes long. */
  private static Set<Class<?>> hierarchyOf(Class<?> type, Set<Class<?>> found) {
    boolean counts =
        type != null && !type.getName().matches("(java|org\\.springframework(?!\\.samples))\\..*");
    if (counts && found.add(type)) {
      hierarchyOf(type.getSuperclass(), found);
      for (Class<?> implemented : type.getInterfaces()) {
        hierarchyOf(implemented, found);
      }
    }
    return found;
  }

  /** An annotation on a subclass or an overriding method hides the same one further up. */
  private void checkAll(Definition bean, AnnotatedElement element, Set<String> seen, String name) {
    String member =
        element instanceof Method
            ? name + Arrays.toString(((Method) element).getParameterTypes())
            : name;
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (seen.add(member + annotation.annotationType())) {
        checkOne(bean, annotation);
      }
    }
  }

  private void checkOne(Definition bean, Annotation annotation) {
    String name = annotation.annotationType().getSimpleName();
    if (active.containsKey(name)) {
      checkAttributes(bean, annotation, name, active.get(name));
      return;
    }
    // A shortcut such as @GetMapping, or a composed annotation of the service's own.
    for (Annotation meta : annotation.annotationType().getDeclaredAnnotations()) {
      String attributes = active.get(meta.annotationType().getSimpleName());
      if (attributes != null) {
        checkAttributes(bean, meta, name, attributes);
        checkAttributes(bean, annotation, name, attributes);
      }
    }
    for (Object repeated :
        Reflect.items(name.endsWith("s") ? Reflect.call(annotation, "value") : null)) {
      if (repeated instanceof Annotation) {
        checkOne(bean, (Annotation) repeated);
      }
    }
  }

  private void checkAttributes(
      Definition bean, Annotation annotation, String name, String pattern) {
    for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
      Object value =
          attribute.getName().matches(pattern)
              ? Reflect.call(annotation, attribute.getName())
              : null;
      for (Object item :
          value instanceof Object[] ? Reflect.items(value) : Collections.singleton(value)) {
        if (item instanceof Annotation) {
          checkAttributes(bean, (Annotation) item, name, ".*");
        } else if (item instanceof String) {
          values.checkText(bean, (String) item, name, text -> parse(attribute.getName(), text));
        }
      }
    }
  }

  private void parse(String attribute, String text) {
    if (attribute.equals("cron") && !text.isEmpty() && !text.equals("-")) {
      Reflect.mustCreate(types.load("org.springframework.scheduling.support.CronTrigger"), text);
    } else if (attribute.matches("(fixed|initial).*String")
        && !text.matches("|-?\\d+|.*\\d.*(?i:[smhd])")) {
      // Each version of Spring takes more ways to write a duration. None takes this one.
      throw new IllegalArgumentException();
    }
  }
}
