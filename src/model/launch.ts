import { z } from 'zod';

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
  /** No request is sent to the service, so access is not checked. */
  noRequests?: boolean;
  /** One dry boot takes the place of the timed ones. */
  dry?: boolean;
  /** Each is a set of profiles that gets a dry boot of its own. */
  dryProfiles?: string[][];
  /** `host` or `host:port` that a dry boot may connect to. */
  dryAllowedHosts?: string[];
  /** The policy's `state: false`: the insides of the beans stay unread. */
  skipsState?: boolean;
  /** The policy's `own-jars`. No number is stored from their classes. */
  ownJars?: string[];
  /** Told after each boot where the service looked for files; of nothing when the agent could not say. */
  onOutsideFiles?: (files: OutsideFiles | undefined) => void;
}

export interface OutsideFiles {
  /** Files and folders, whether they exist or not. */
  paths: string[];
  /** False when the service also takes configuration from a server. */
  complete: boolean;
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

/** The CDS archive or AOT cache that the JVM was told to use. */
export const classCacheSchema = z.object({
  kind: z.enum(['cds', 'aot']),
  /** The file's name, without its directory. */
  file: z.string(),
  /** Why the JVM ran without it. Absent when it was in use. */
  rejected: z.enum(['missing', 'class-path', 'jdk', 'options', 'unreadable', 'agent', 'unknown']).optional(),
});
export type ClassCache = z.infer<typeof classCacheSchema>;

/** What was booted, in a form that tells whether another build is the same and gives no value away. */
export const fingerprintSchema = z.object({
  /** A digest of the jar's contents. */
  jar: z.string(),
  /** A digest of the names and sizes of its files, which tells most builds apart without unpacking them. */
  outline: z.string().optional(),
  /** A digest of the JDK's release and of the agent. */
  runtime: z.string(),
  /** A salted, slow digest of the launch settings, the environment variables and the files outside the jar. */
  settings: z.string(),
  salt: z.string(),
  /** Empty, but for the first release, which stored `sealedPaths` here in the clear. */
  paths: z.array(z.string()),
  /** Where the service looked for files outside the jar, encrypted with a key made of the jar and the launch settings. */
  sealedPaths: z.string().optional(),
});
export type Fingerprint = z.infer<typeof fingerprintSchema>;
