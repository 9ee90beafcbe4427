export const DEFAULT_TIMEOUT_SECONDS = 15 * 60;

/** How to start one build of the service. */
export interface Launch {
  /** A jar or WAR file, or a shell command that starts the JVM. */
  target: { jar: string } | { command: string };
  name: string;
  /** A `java` executable or a JDK's home. Unset: `JAVA_HOME`, then the `PATH`. */
  java?: string;
  javaArgs: string[];
  serviceArgs: string[];
  profiles: string[];
  env: Record<string, string>;
  workingDirectory?: string;
  /** A shell command that resets outside state before every boot. */
  beforeBoot?: string;
  timeoutSeconds: number;
  readyAt: 'ready' | 'started';
  /** The processor count to give the JVM, so that it starts as it did for the baseline. */
  processors?: number;
}

export function launchOf(target: Launch['target'], settings: Partial<Launch> = {}): Launch {
  return {
    name: 'service',
    javaArgs: [],
    serviceArgs: [],
    profiles: [],
    env: {},
    timeoutSeconds: DEFAULT_TIMEOUT_SECONDS,
    readyAt: 'ready',
    ...settings,
    target,
  };
}

/** Receives one line of progress. It may hold names from the service. */
export type Progress = (line: string) => void;
