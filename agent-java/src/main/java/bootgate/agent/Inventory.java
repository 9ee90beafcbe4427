package bootgate.agent;

import bootgate.agent.dry.DryBoot;
import bootgate.agent.effects.EffectHooks;
import bootgate.agent.output.RecordFile;
import bootgate.agent.settings.SettingsHooks;
import bootgate.agent.state.State;
import bootgate.agent.wiring.WiringRecorder;

/**
 * Has the wiring, settings and effects written in a way that can neither fail nor hold the service.
 */
final class Inventory {
  private static final long PATIENCE_MILLIS = 8000;

  private Inventory() {}

  static void take(WiringRecorder wiring, Contexts contexts, RecordFile file) {
    try {
      wiring.write(contexts, file);
    } catch (Throwable fault) {
      Faults.add("taking the inventory", fault);
    }
    State.walk(contexts, file);
    write(SettingsHooks.RECORDER, "recording the settings", contexts, file);
    if (!DryBoot.ON) {
      write(EffectHooks.RECORDER, "recording the routes and jobs", contexts, file);
    }
    State.observe(contexts, file);
  }

  /** For a later boot, which shows which facts differ from boot to boot. */
  static void takeState(Contexts contexts, RecordFile file) {
    State.walk(contexts, file);
    State.observe(contexts, file);
  }

  private static void write(Recorder recorder, String task, Contexts contexts, RecordFile file) {
    try {
      recorder.write(contexts, file);
    } catch (Throwable fault) {
      Faults.add(task, fault);
    }
  }

  /** For a boot that was cut short: its thread may hold the bean factory's lock for ever. */
  static void takeAside(WiringRecorder wiring, Contexts contexts, RecordFile file) {
    Thread aside = new Thread(() -> take(wiring, contexts, file), "bootgate-inventory");
    aside.setDaemon(true);
    try {
      aside.start();
      aside.join(PATIENCE_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (OutOfMemoryError fault) {
      Faults.add("taking the inventory", fault);
    }
  }
}
