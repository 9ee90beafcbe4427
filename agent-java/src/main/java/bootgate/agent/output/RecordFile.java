package bootgate.agent.output;

import bootgate.agent.Faults;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The recording: one JSON object a line, unbuffered, so that a killed JVM leaves what it had. */
public final class RecordFile {
  private final File target;
  private volatile OutputStream out;

  public RecordFile(File target) {
    this.target = target.getAbsoluteFile();
  }

  /**
   * False, with a line on stderr, when the file cannot be written. With {@code exclusive}, an
   * existing file is left to its writer: a JVM that the service starts inherits the agent's flag.
   */
  public boolean open(boolean exclusive) {
    try {
      target.getParentFile().mkdirs();
      if (exclusive && !target.createNewFile()) {
        return false;
      }
      new FileOutputStream(target).close();
      // Appends are atomic, so writers take no lock, which would show as waiting in a span.
      out = new FileOutputStream(target, true);
      return true;
    } catch (IOException | RuntimeException fault) {
      Faults.nothingRecorded("the agent cannot write its file: " + fault.getMessage());
      return false;
    }
  }

  /** Creating this file asks the agent to stop recording and write what it has. */
  public File dumpRequest() {
    return new File(target.getPath() + ".dump");
  }

  /** Bootgate puts the mark of its requests in this file, before a boot that will get some. */
  public File mark() {
    return new File(target.getPath() + ".mark");
  }

  public void write(Json record) {
    append(record.finish());
  }

  /** Writes many records with one system call. */
  public void write(List<Json> records) {
    StringBuilder lines = new StringBuilder();
    for (Json record : records) {
      lines.append(record.finish());
    }
    append(lines.toString());
  }

  private void append(String lines) {
    OutputStream stream = out;
    try {
      if (stream != null) {
        stream.write(lines.getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException fault) {
      abandon(fault);
    }
  }

  /**
   * A recording with a gap would pass for a whole one if the disk had room again later. Deleting it
   * tells Bootgate so, and needs no space.
   */
  private synchronized void abandon(IOException fault) {
    if (out != null) {
      close();
      target.delete();
      Faults.nothingRecorded("the agent cannot write " + target + ": " + fault.getMessage());
    }
  }

  public synchronized void close() {
    OutputStream stream = out;
    out = null;
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (IOException fault) {
      Faults.add("closing the recording", fault);
    }
  }
}
