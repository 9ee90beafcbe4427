import { z } from 'zod';
import type { Launch } from './launch.ts';

/** What `launch` in the policy file can set. An input or flag can set each of these too, and wins. */
export interface LaunchSettings
  extends Partial<
    Pick<
      Launch,
      'name' | 'profiles' | 'serviceArgs' | 'javaArgs' | 'timeoutSeconds' | 'readyAt' | 'dry' | 'dryProfiles'
    >
  > {
  /** A path or glob. */
  jar?: string;
  requests?: boolean;
}

/** What inputs or flags ask for. A pull request can edit the policy file, so the keys added here are not in it. */
export interface GivenLaunch
  extends LaunchSettings,
    Partial<Pick<Launch, 'java' | 'env' | 'workingDirectory' | 'beforeBoot' | 'dryAllowedHosts'>> {
  command?: string;
}

/** The values that the policy file decided, by its keys. A key that an input or flag decided is absent. */
export const launchRecordSchema = z.record(z.string(), z.array(z.string()));
export type LaunchRecord = z.infer<typeof launchRecordSchema>;
