package bootgate.agent.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What one context's boot leaves no trace of. It holds Spring's objects unread, so that the reading
 * happens after the clock stops.
 */
final class Facts {
  /** The {@code SpringApplication} that prepared the context; null for a child context. */
  Object application;

  /** Each scanned package, and the class that asked for it. */
  final Map<String, String> scans = new TreeMap<>();

  final Set<String> autoConfigurations = new HashSet<>();

  /** Spring's {@code ConfigurationClass} objects that were imported. */
  final List<Object> imported = new ArrayList<>();

  /** The metadata of classes and methods that a condition rejected. */
  final List<Object> skipped = new ArrayList<>();

  /** By bean name: the {@code ConfigurationClass} whose registrar added the definition. */
  final Map<String, Object> registeredBy = new HashMap<>();

  final List<Overridden> overridden = new ArrayList<>();
  final Map<String, Early> early = new ConcurrentHashMap<>();

  /** The first object built under each name. A bean factory keeps only its singletons. */
  final Map<String, Object> built = new ConcurrentHashMap<>();

  /** A definition, or a {@code @Bean} method, that lost its name to another. */
  static final class Overridden {
    final String name;
    final Object definition;
    final Object beanMethod;

    Overridden(String name, Object definition, Object beanMethod) {
      this.name = name;
      this.definition = definition;
      this.beanMethod = beanMethod;
    }
  }

  /** A bean that was created for a post-processor, and the post-processors then in place. */
  static final class Early {
    final String neededBy;
    final List<Object> processors;

    Early(String neededBy, List<Object> processors) {
      this.neededBy = neededBy;
      this.processors = processors;
    }
  }
}
