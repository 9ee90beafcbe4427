package bootgate.agent.dry;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Applies the edits of a dry boot as their classes are loaded. Rewriting loaded classes would take
 * a JVM capability that timed boots would have to pay for too.
 */
final class DryTransformer implements ClassFileTransformer {
  private final Map<String, List<DryEdit>> byOwner = new HashMap<>();

  private DryTransformer() {
    for (DryEdit edit : DryEdit.ALL) {
      if (!byOwner.containsKey(edit.owner)) {
        byOwner.put(edit.owner, new ArrayList<>());
      }
      byOwner.get(edit.owner).add(edit);
    }
  }

  static void install(Instrumentation instrumentation) {
    DryTransformer transformer = new DryTransformer();
    instrumentation.addTransformer(transformer);
    for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
      if (transformer.byOwner.containsKey(loaded.getName().replace('.', '/'))) {
        DryBoot.abort(
            loaded.getName()
                + " was loaded before the agent, so a dry boot cannot be guarded."
                + " Run it without other agents and without -XX:AOTCache.");
      }
    }
    // A class that is first loaded from inside a transformer would not be shown to this one.
    for (String owner : transformer.byOwner.keySet()) {
      loadIfInJdk(owner);
    }
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    List<DryEdit> edits = byOwner.get(name);
    try {
      return edits == null ? null : DryWeaver.weave(bytes, edits);
    } catch (Throwable fault) {
      DryBoot.abort(name + " could not be guarded for a dry boot. Upgrade Bootgate. " + fault);
      return null;
    }
  }

  private static void loadIfInJdk(String owner) {
    try {
      Class.forName(owner.replace('/', '.'), false, null);
    } catch (ClassNotFoundException elsewhere) {
      // It is Spring's, or belongs to another JDK or operating system.
    }
  }
}
