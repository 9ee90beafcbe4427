/**
 * Tells when a service is ready without the agent, which would slow the boot and keep the JVM from using its cache.
 * A run listener in a jar of its own writes the time to a file. It defines no bean and changes no class.
 */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { lastLines } from '../../measure/log.ts';
import { BootgateError } from '../../model/errors.ts';
import type { Compiler } from '../jar/compiler.ts';
import type { ServiceJar } from '../jar/service-jar.ts';
import { writeZip } from '../jar/zip.ts';
import type { Workspace } from './workspace.ts';

/** The system property that names the file. Its lines are `started <epoch ms>`, `ready <epoch ms>` and `memory <heap> <resident>`. */
export const READY_FILE_PROPERTY = 'bootgate.ready.file';

const CLASS_NAME = 'bootgate.ready.ReadyListener';
const JAR_NAME = 'bootgate-ready-listener.jar';

/** It has the methods of every Boot version and no `@Override`, so it compiles against whichever the service has. */
const SOURCE = String.raw`package bootgate.ready;

import java.io.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.boot.*;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;

public class ReadyListener implements SpringApplicationRunListener, Runnable {
  private static final AtomicInteger OPEN_RUNS = new AtomicInteger();
  private static final AtomicInteger ALL_RUNS = new AtomicInteger();

  // Spring Cloud's bootstrap context is a whole run inside the service's own.
  private final boolean outermost = OPEN_RUNS.getAndIncrement() == 0;
  private final Thread starter = Thread.currentThread();
  private int runsWhenReady;

  public ReadyListener(SpringApplication application, String[] args) { ALL_RUNS.incrementAndGet(); }

  public void starting() {}
  public void environmentPrepared(ConfigurableEnvironment environment) {}
  public void contextPrepared(ConfigurableApplicationContext context) {}
  public void contextLoaded(ConfigurableApplicationContext context) {}
  public void started(ConfigurableApplicationContext context) { note("started"); }
  public void started(ConfigurableApplicationContext context, java.time.Duration taken) { note("started"); }
  public void ready(ConfigurableApplicationContext context, java.time.Duration taken) { running(context); }
  public void failed(ConfigurableApplicationContext context, Throwable failure) { OPEN_RUNS.decrementAndGet(); }

  public void finished(ConfigurableApplicationContext context, Throwable failure) {
    if (failure == null) running(context); else failed(context, failure);
  }

  public void running(ConfigurableApplicationContext context) {
    note("ready");
    OPEN_RUNS.decrementAndGet();
    runsWhenReady = ALL_RUNS.get();
    if (outermost && System.getProperty("${READY_FILE_PROPERTY}") != null) new Thread(this, "bootgate-ready").start();
  }

  public void run() {
    try {
      // After a parent context, the service's own run is still to come.
      starter.join(1000);
      if (ALL_RUNS.get() != runsWhenReady) return;
      long resident = residentBytes();
      System.gc();
      long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
      write(new StringBuilder("memory ").append(heap).append(' ').append(resident));
    } catch (InterruptedException ending) {
      Thread.currentThread().interrupt();
    }
  }

  private static long residentBytes() {
    try (BufferedReader status = new BufferedReader(new FileReader("/proc/self/status"))) {
      for (String line = status.readLine(); line != null; line = status.readLine()) {
        if (line.startsWith("VmRSS:")) return Long.parseLong(line.replaceAll("\\D", "")) * 1024;
      }
    } catch (IOException notLinux) {
      return 0;
    }
    return 0;
  }

  private void note(String milestone) {
    if (outermost) write(new StringBuilder(milestone).append(' ').append(System.currentTimeMillis()));
  }

  private static void write(StringBuilder line) {
    String path = System.getProperty("${READY_FILE_PROPERTY}");
    if (path == null) return;
    try (OutputStream file = new FileOutputStream(path, true)) {
      file.write(line.append('\n').toString().getBytes());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
`;

export async function withReadyListener(
  jar: ServiceJar,
  compiler: Compiler,
  workspace: Workspace,
): Promise<ServiceJar> {
  const compiled = await compiler.compile(CLASS_NAME, SOURCE);
  if ('errors' in compiled) {
    throw new BootgateError(
      `javac cannot compile against the service's jars. Choose the JDK that the service runs on with --java or JAVA_HOME.\n${lastLines(compiled.errors, 10)}`,
    );
  }
  const factories = `org.springframework.boot.SpringApplicationRunListener=${CLASS_NAME}\n`;
  const path = join(workspace.newDirectory(), JAR_NAME);
  await writeFile(path, writeZip(compiled.classes.set('META-INF/spring.factories', Buffer.from(factories))));
  return jar.withLibrary(path, JAR_NAME);
}
