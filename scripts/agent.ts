import { copyFile, mkdir, rename } from 'node:fs/promises';
import { execa } from 'execa';

const JAR = 'dist/bootgate-agent.jar';

await execa('mvn', ['-q', '-B', '-f', 'agent-java', '-Dmaven.test.skip', 'package'], {
  stdio: 'inherit',
  env: { MAVEN_OPTS: `-XX:TieredStopAtLevel=1 ${process.env.MAVEN_OPTS ?? ''}` },
});
await mkdir('dist', { recursive: true });
// Renamed into place, so that a JVM that has the old jar open keeps reading it.
await copyFile('agent-java/target/bootgate-agent.jar', `${JAR}.partial`);
await rename(`${JAR}.partial`, JAR);
