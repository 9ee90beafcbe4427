import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { cached, exclusively, type Files, writeFiles } from './cache.ts';

/** Additions to the generated pom. All but `packaging` are XML. */
export interface PomExtras {
  packaging?: 'jar' | 'war';
  properties?: string;
  dependencies?: string;
  plugins?: string;
  /** Inside the `<configuration>` of Boot's plugin. */
  bootConfiguration?: string;
  /** Inside the `<executions>` of Boot's plugin. */
  bootExecutions?: string;
}

export interface Project {
  boot: string;
  dependencies: string[];
  boms: string[];
  mainClass: string;
  /** Paths from the project's root. */
  files: Files;
  pom: PomExtras;
}

/** Runs `mvn package` and returns the executable archive. */
export async function packageWithMaven(project: Project, name: string): Promise<string> {
  const extension = project.pom.packaging ?? 'jar';
  const pom = pomOf(project);
  const directory = await cached('maven', [pom, project.files, name], async (partial) => {
    const root = join(partial, 'project');
    await writeFiles(root, { ...project.files, 'pom.xml': pom });
    // Maven 3.8 does not guard its local repository against a second Maven.
    await exclusively('maven', () =>
      execa('mvn', ['-B', '-q', '-Dmaven.test.skip=true', '-Dmaven.artifact.threads=12', 'package'], {
        cwd: root,
        env: { MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ''} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC` },
      }),
    );
    await rename(join(root, 'target', `service-1.0.${extension}`), join(partial, `${name}.${extension}`));
    await rm(root, { recursive: true });
  });
  return join(directory, `${name}.${extension}`);
}

function dependencyOf(coordinates: string, more = ''): string {
  const [group, artifact, version] = (
    coordinates.includes(':') ? coordinates : `org.springframework.boot:${coordinates}`
  ).split(':');
  const versionTag = version ? `<version>${version}</version>` : '';
  return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>${versionTag}${more}</dependency>`;
}

function pomOf({ boot, dependencies, boms, mainClass, pom }: Project): string {
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>${boot}</version>
    <relativePath/>
  </parent>
  <groupId>demo</groupId>
  <artifactId>service</artifactId>
  <version>1.0</version>
  <packaging>${pom.packaging ?? 'jar'}</packaging>
  <properties>
    <java.version>${Number.parseInt(boot, 10) < 3 ? '1.8' : '17'}</java.version>
    <start-class>${mainClass}</start-class>
    ${pom.properties ?? ''}
  </properties>
  <dependencyManagement>
    <dependencies>${boms.map((bom) => dependencyOf(bom, '<type>pom</type><scope>import</scope>')).join('')}</dependencies>
  </dependencyManagement>
  <dependencies>${dependencies.map((each) => dependencyOf(each)).join('')}${pom.dependencies ?? ''}</dependencies>
  <build>
    <plugins>
      <!-- One version for every Boot line: less to download, and the oldest ones predate current JDKs. -->
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
      <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>
      <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
      ${pom.plugins ?? ''}
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <configuration>${pom.bootConfiguration ?? ''}</configuration>
        <executions>${pom.bootExecutions ?? ''}</executions>
      </plugin>
    </plugins>
  </build>
</project>`;
}
