import { delimiter, dirname, join } from 'node:path';
import type { Advice } from '../../src/model/advice.ts';
import type { Launch } from '../../src/model/launch.ts';
import { bootPlainly, containedIn, plainBooter } from '../../src/tune/boot/plain-boot.ts';
import { withReadyListener } from '../../src/tune/boot/ready-listener.ts';
import { Workspace } from '../../src/tune/boot/workspace.ts';
import { Compiler } from '../../src/tune/jar/compiler.ts';
import type { ServiceJar } from '../../src/tune/jar/service-jar.ts';
import { hasAotCode, withAotCode } from '../../src/tune/jar/spring-aot.ts';
import type { TrialCopy } from '../../src/tune/lab.ts';
import { type Saving, savingOf } from '../../src/tune/saving.ts';
import { type Contender, Stopwatch, timesOf } from '../../src/tune/stopwatch.ts';
import { buildImage, launchSnippet } from '../../test/tune/instructions.ts';

const AS_IT_IS = 'COPY ["service.jar", "app.jar"]\nENTRYPOINT ["java", "-jar", "app.jar"]';

/**
 * The mean startup of the jar, without the agent, once the printed Dockerfile's lines have been run on it. The original
 * takes turns with it, since the machine's speed may have changed since `tune` ran.
 */
export async function follow(launch: Launch, jar: ServiceJar, advice: Advice[], rounds = 5): Promise<Saving> {
  const original = await plainBooter(launch);
  const workspace = new Workspace(launch);
  try {
    const timed = join(workspace.newDirectory(), 'service.jar');
    // There is no Maven project to add the printed step to. A test holds this stand-in against a real Maven build.
    const needsAotBuild = advice.some(({ subject }) => subject === 'spring-aot') && !hasAotCode(jar);
    const buildFiles = advice.flatMap((each) => each.buildFiles ?? []);
    const built = needsAotBuild ? await withAotCode(jar, launch, workspace, buildFiles) : jar;
    await (await withReadyListener(built, await Compiler.create(built, workspace), workspace)).write(timed);

    const image = workspace.newDirectory();
    const env = { PATH: [dirname(workspace.java), process.env.PATH].join(delimiter) };
    const dockerfile = launchSnippet(advice, 'docker') ?? AS_IT_IS;
    const words = await buildImage(dockerfile, timed, image, { env, serviceArgs: launch.serviceArgs });
    const target = { jar: join(image, words.at(-1) ?? '') };
    const followed = containedIn(workspace, {
      ...launch,
      target,
      javaArgs: words.slice(1, -2),
      workingDirectory: image,
    });
    const contender = (time: TrialCopy['time']): Contender => ({ label: '', copy: { time, discard() {} }, boots: [] });
    const [before, after] = [contender(original.boot), contender(() => bootPlainly(followed, workspace))];
    const watch = new Stopwatch(Number.POSITIVE_INFINITY);
    while (after.boots.length < rounds) await watch.round([before, after], () => {});
    return savingOf(timesOf(before), timesOf(after), watch.noise);
  } finally {
    original.close();
    workspace.close();
  }
}
