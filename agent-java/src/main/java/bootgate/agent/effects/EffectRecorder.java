package bootgate.agent.effects;

import bootgate.agent.Call;
import bootgate.agent.Contexts;
import bootgate.agent.Recorder;
import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Writes the records that {@code src/model/effects.ts} describes. */
final class EffectRecorder implements Recorder {
  private final List<Call> registrations = new CopyOnWriteArrayList<>();

  @Override
  public void entered(Call call) {
    registrations.add(call);
  }

  @Override
  public void write(Contexts contexts, RecordFile file) {
    long began = System.nanoTime();
    List<LiveContext> all = LiveContext.allOf(contexts);
    for (LiveContext service : all) {
      if (service.label.isEmpty()) {
        file.write(JobsRecord.of(all));
        Json http = new HttpRecord(service, all, registrations).take(file.mark().exists());
        // For the benchmark of the overhead; a measurement does not keep it.
        file.write(http.millis("tookMs", System.nanoTime() - began));
      }
    }
  }
}
