import { delimiter, dirname, join } from 'node:path';
import type { Advice } from '../../src/model/advice.ts';
import type { Launch } from '../../src/model/launch.ts';
import { mean } from '../../src/model/stats.ts';
import { bootPlainly, containedIn } from '../../src/tune/boot/plain-boot.ts';
import { withReadyListener } from '../../src/tune/boot/ready-listener.ts';
import { Workspace } from '../../src/tune/boot/workspace.ts';
import { Compiler } from '../../src/tune/jar/compiler.ts';
import { ServiceJar } from '../../src/tune/jar/service-jar.ts';
import { buildImage, launchSnippet } from '../../test/tune/instructions.ts';

const AS_IT_IS = 'COPY ["service.jar", "app.jar"]\nENTRYPOINT ["java", "-jar", "app.jar"]';
const BOOTS = 3;

/** The mean startup of the jar, without the agent, once the printed Dockerfile's lines have been run on it. */
export async function followedMs(launch: Launch, path: string, advice: Advice[]): Promise<number> {
  const workspace = new Workspace(launch);
  try {
    const jar = await ServiceJar.read(path);
    const timed = join(workspace.newDirectory(), 'service.jar');
    await (await withReadyListener(jar, await Compiler.create(jar, workspace), workspace)).write(timed);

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
    const times: number[] = [];
    while (times.length < BOOTS) times.push((await bootPlainly(followed, workspace)).readyMs);
    return mean(times);
  } finally {
    workspace.close();
  }
}
