/** What a reader must know before following a launch recipe. */
import { say, type Text } from '../../model/text.ts';
import { directoryOf, type LaunchFacts, type LaunchPlan } from './recipe.ts';

export const SPRING_AOT_CAUTION: Text = say`With Spring AOT the build's profiles and conditions decide which beans exist. Changing them at run time no longer does.`;

const TRAINING: Text = say`The training run really starts the service, so it needs the same database, arguments and JVM options as a normal start, but no ${'-javaagent'}.`;

const OF_CACHE = {
  cds: [
    say`The archive fits only that JDK build and those jar files. With others, the service starts as slowly as before.`,
    say`The normal start can have a ${'-javaagent'}, but one that extends the boot class path can cost the saving. OpenTelemetry's does on JDK 21 and 25, but not on JDK 17.`,
  ],
  aot: [
    say`The cache fits only that JDK build and those jar files. Never keep it for a changed jar: early releases of JDK 25 do not notice, and run the old classes.`,
    say`Keep ${'-XX:-AOTAdapterCaching'} for the training run and the start. Without it the cache holds machine code for the CPU that trained it, and the service can crash on another.`,
    say`The JVM ignores this cache when it runs with a ${'-javaagent'}, such as an APM's.`,
  ],
};

export function launchCautions({ cache, springAot }: LaunchPlan, facts: LaunchFacts): Text[] {
  const { trainingSeconds } = facts;
  const everyBuild = say`Run the commands again for every build, in the directory that the service will run from, whose path must have no space. They delete the folder ${directoryOf(facts)} and make it anew.`;
  const timeout = trainingSeconds
    ? [
        say`The training run is stopped after ${trainingSeconds} s, whether the service is ready or hangs. Give it longer on a much slower machine.`,
        ...(cache === 'aot' ? [say`Give the command with ${'-XX:AOTMode=create'} your JVM options too.`] : []),
      ]
    : [];
  return [
    ...(cache ? [TRAINING, ...timeout, everyBuild, ...OF_CACHE[cache]] : []),
    ...(springAot ? [SPRING_AOT_CAUTION] : []),
  ];
}
