package bootgate.agent.hooks;

import bootgate.agent.Faults;
import bootgate.agent.Probe;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Counts the classes that are loaded outside the JDK's core, and rewrites the few that the hook
 * table names.
 */
public final class Transformer implements ClassFileTransformer {
  private static final String LAUNCHER_PACKAGE = "org.springframework.boot.loader.";

  private final Map<String, List<Hook>> byOwner = new HashMap<>();

  public Transformer() {
    for (Hook hook : Hooks.ALL) {
      if (hook == Hooks.SCOPE) {
        continue;
      }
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
      if (isLauncherLoader(name) && seesAgent(loader)) {
        woven = LoaderWeaver.weave(bytes);
      }
      if (loader != null) {
        Probe.classLoaded(System.nanoTime() - began);
      }
      return woven;
    } catch (Throwable fault) {
      Faults.add("rewriting " + name, fault);
      return null;
    }
  }

  /** Whether the hook table names this class. */
  public boolean hooks(Class<?> type) {
    return type.getClassLoader() != null && byOwner.containsKey(type.getName().replace('.', '/'));
  }

  /** Weaves only classes that are loaded already; this transformer sees to the new ones. */
  public ClassFileTransformer forLoadedClasses() {
    return new ClassFileTransformer() {
      @Override
      public byte[] transform(
          ClassLoader loader, String name, Class<?> loaded, ProtectionDomain domain, byte[] bytes) {
        return loaded == null
            ? null
            : Transformer.this.transform(loader, name, loaded, domain, bytes);
      }
    };
  }

  /** Weaves a made-up class and drops the result. */
  public static void rehearse() {
    ClassWriter empty = new ClassWriter(0);
    empty.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, "Rehearsal", null, LoaderWeaver.PARENT, null);
    Hook hook = new Hook(Action.SCOPE, "", "", LoaderWeaver.METHOD);
    ClassWeaver.weave(LoaderWeaver.weave(empty.toByteArray()), Collections.singletonList(hook));
  }

  /** Has every hooked class that the service holds woven now. None of them is initialised. */
  public void loadHookedClasses(ClassLoader loader) {
    for (String owner : byOwner.keySet()) {
      try {
        Class.forName(owner.replace('/', '.'), false, loader);
      } catch (ClassNotFoundException | LinkageError unused) {
        // Another version of Spring has the class, or a module that the service lacks.
      }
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

  /** The names up to Boot 3.1, and from 3.2. */
  private static boolean isLauncherLoader(String name) {
    return "org/springframework/boot/loader/LaunchedURLClassLoader".equals(name)
        || "org/springframework/boot/loader/net/protocol/jar/JarUrlClassLoader".equals(name);
  }

  /**
   * Injected calls would break a class whose loader cannot see the agent. Boot's loader passes the
   * question on to its parent, but only after it has opened every jar to look for the package.
   */
  private static boolean seesAgent(ClassLoader loader) {
    boolean isBoots = loader != null && loader.getClass().getName().startsWith(LAUNCHER_PACKAGE);
    try {
      ClassLoader asked = isBoots ? loader.getParent() : loader;
      return Class.forName(Probe.class.getName(), false, asked) == Probe.class;
    } catch (ClassNotFoundException isolated) {
      return false;
    }
  }
}
