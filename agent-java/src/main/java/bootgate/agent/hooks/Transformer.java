package bootgate.agent.hooks;

import bootgate.agent.Faults;
import bootgate.agent.Probe;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Counts every class that is loaded, and rewrites the few that the hook table names. */
public final class Transformer implements ClassFileTransformer {
  private final Map<String, List<Hook>> byOwner = new HashMap<>();

  public Transformer() {
    for (Hook hook : Hooks.ALL) {
      if (!byOwner.containsKey(hook.owner)) {
        byOwner.put(hook.owner, new ArrayList<>());
      }
      byOwner.get(hook.owner).add(hook);
    }
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    long began = System.nanoTime();
    try {
      List<Hook> hooks = byOwner.get(name);
      byte[] woven = hooks == null ? null : weave(loader, hooks, bytes);
      Probe.classLoaded(System.nanoTime() - began);
      return woven;
    } catch (Throwable fault) {
      Faults.add("rewriting " + name, fault);
      return null;
    }
  }

  /** Weaves one of the agent's own classes and drops the result. */
  public static void rehearse() throws IOException {
    try (DataInputStream in = new DataInputStream(Hook.class.getResourceAsStream("Hook.class"))) {
      byte[] bytes = new byte[in.available()];
      in.readFully(bytes);
      ClassWeaver.weave(
          bytes, Collections.singletonList(new Hook(Action.SCOPE, "", "", "matches")));
    }
  }

  /** The hooks that should have attached and did not. */
  public Set<String> missingHooks(boolean ready) {
    Set<String> missing = new TreeSet<>();
    for (Hook hook : Hooks.ALL) {
      if (!hook.optional && (hook.ownerLoaded || ready && hook.always)) {
        missing.add(hook.title());
      }
    }
    for (Hook hook : Hooks.ALL) {
      if (hook.attached) {
        missing.remove(hook.title());
      }
    }
    return missing;
  }

  private static byte[] weave(ClassLoader loader, List<Hook> hooks, byte[] bytes) {
    for (Hook hook : hooks) {
      hook.ownerLoaded = true;
    }
    boolean visible = seesAgent(loader);
    try {
      return visible ? ClassWeaver.weave(bytes, hooks) : null;
    } finally {
      for (Hook hook : hooks) {
        if (hook.action == Action.RUN && !hook.attached) {
          Faults.nothingRecorded(
              visible
                  ? "SpringApplication.run could not be hooked. Upgrade Bootgate."
                  : "Spring Boot's class loader cannot see the agent. Make the system class loader its parent.");
        }
      }
    }
  }

  /** Injected calls would break a class whose loader cannot see the agent. */
  private static boolean seesAgent(ClassLoader loader) {
    try {
      return Class.forName(Probe.class.getName(), false, loader) == Probe.class;
    } catch (ClassNotFoundException isolated) {
      return false;
    }
  }
}
