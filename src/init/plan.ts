/** Looks at a project, and decides all that `bootgate init` writes. */
import { basename, relative, sep } from 'node:path';
import { BootgateError } from '../model/errors.ts';
import { type BootableModule, type Build, bootableModules, findBuild } from './build.ts';
import { chooseJdk, type Jdk } from './jdk.ts';
import { findRepository, type Repository } from './repository.ts';
import { planService, type ServicePlan, type Trial } from './service.ts';

/** What is known before any boot. */
export interface Project {
  repository: Repository;
  build: Build;
  /** `home` is where the module's policy file goes, and where it is booted. */
  modules: (BootableModule & { home: string; name: string })[];
  /** Applications that the build does not package to be run, as it does others. */
  leftOut: BootableModule[];
}

export interface Plan extends Omit<Project, 'modules'> {
  jdk: Jdk;
  services: (ServicePlan & { home: string; name: string })[];
}

/** As a workflow writes a path. */
export function pathFrom(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/') || '.';
}

export async function findProject(directory: string): Promise<Project> {
  const repository = await findRepository(directory);
  const build = await findBuild(directory, repository.root);
  const all = await bootableModules(build, directory);
  const leftOut = all.some(({ jar }) => jar) ? all.filter(({ isPlain }) => isPlain) : [];
  const found = all.filter((module) => !leftOut.includes(module));
  const modules = found.map((module) => {
    const short = basename(module.directory);
    const isUnique = found.every((other) => other === module || basename(other.directory) !== short);
    const name = isUnique ? short : pathFrom(repository.root, module.directory).replaceAll('/', '-');
    return { ...module, name, home: found.length === 1 ? directory : module.directory };
  });
  const names = [repository.branch, ...found.map((module) => pathFrom(repository.root, module.directory))];
  const hostile = names.find((name) => /\$\{\{|\p{Cc}/u.test(name));
  if (hostile)
    throw new BootgateError(`A workflow cannot hold the name ${JSON.stringify(hostile)} as text. Rename it.`);
  return { repository, build, modules, leftOut };
}

export async function planProject({ modules, ...project }: Project, trial: Trial): Promise<Plan> {
  const { build } = project;
  const services: Plan['services'] = [];
  for (const module of modules) services.push({ ...module, ...(await planService(module, build, module.home, trial)) });
  const directories = services.map(({ directory }) => directory);
  const compiled = services.flatMap(({ release }) => release ?? []);
  return { ...project, services, jdk: await chooseJdk(build, directories, compiled) };
}

/** Run in the build's root. `module` is a shell word for the directory of the only one to build. */
export function buildCommand({ build, services }: Plan, module?: string): string {
  if (build.tool === 'maven') return `${build.program} -B package -DskipTests${module ? ` -pl ${module} -am` : ''}`;
  // Boot 1.5 has no such task, and a WAR has another.
  const task = services.every(({ jar, boot = 0 }) => jar?.endsWith('.jar') && boot > 1) ? 'bootJar' : 'assemble';
  return `${build.program} ${module ? `-p ${module} ` : ''}${task}`;
}
