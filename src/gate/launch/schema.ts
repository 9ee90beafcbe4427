import { z } from 'zod';
import { profilesIn } from '../../model/dry.ts';
import type { LaunchSettings } from '../../model/launch-settings.ts';
import { duration } from '../policy/values.ts';
import { argumentRefusal, jvmOptionRefusal } from './arguments.ts';

const DAY_MS = 86_400_000;

const line = z
  .string()
  .trim()
  .min(1, 'must not be empty')
  .regex(/^[^\r\n]*$/, 'must be one line');

const profileSet = line
  .refine((typed) => /^\s*[\p{L}\p{N}_][\p{L}\p{N}_.+@,\s-]*$/u.test(typed), 'must name profiles, as in "prod,eu"')
  .transform(profilesIn);

function argumentsWithout(refusalOf: (argument: string) => string | undefined): z.ZodArray<z.ZodString> {
  return z.array(
    line
      .refine((argument) => !/\s--?[a-z]/i.test(argument), 'holds several arguments. Give each its own entry')
      .superRefine((argument, context) => {
        const message = refusalOf(argument);
        if (message) context.addIssue({ code: 'custom', message });
      }),
  );
}

/** The inputs that run a command, pass a variable, or reach beyond the project. */
export const WORKFLOW_ONLY = ['command', 'before-boot', 'java', 'env', 'working-directory', 'dry-allow-hosts'];

/** `launch` in the policy file. Its keys are named as the Action's inputs. */
export const launchSchema = z
  .strictObject({
    jar: line
      .refine((path) => !/^([\\/~]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(path), 'must lie in the working directory')
      .optional()
      .describe('Path or glob of the executable jar or WAR, in the working directory.'),
    name: line.optional().describe("The service's name, which keys its baseline and its comment."),
    profiles: z.array(profileSet).optional().describe('Spring profiles to activate.'),
    args: argumentsWithout(argumentRefusal).optional().describe("The service's arguments, one to an entry."),
    'java-args': argumentsWithout(jvmOptionRefusal).optional().describe('JVM arguments, one to an entry.'),
    timeout: duration
      .refine((ms) => ms > 0 && ms <= DAY_MS, 'must be more than 0s and at most a day')
      .optional()
      .describe('The longest that one boot may take, such as 5m.'),
    'ready-at': z.enum(['ready', 'started']).optional().describe('"started" ends a boot before the runners.'),
    requests: z.boolean().optional().describe('False sends the service no request, so access is not checked.'),
    dry: z.boolean().optional().describe('True checks the wiring alone: no server is needed, and no time is judged.'),
    'dry-profiles': z
      .array(profileSet)
      .optional()
      .describe('Profiles that each get a dry boot of their own; the entry "prod,eu" is one set.'),
  })
  .transform(
    (file): LaunchSettings => ({
      jar: file.jar,
      name: file.name,
      profiles: file.profiles?.flat(),
      serviceArgs: file.args,
      javaArgs: file['java-args'],
      timeoutSeconds: file.timeout && file.timeout / 1000,
      readyAt: file['ready-at'],
      requests: file.requests,
      dry: file.dry,
      dryProfiles: file['dry-profiles'],
    }),
  );
