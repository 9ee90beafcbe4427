/** Decides how one module is checked. Its jar gets dry boots only. */
import { STAND_IN } from '../gate/launch/arguments.ts';
import { dryBoot } from '../measure/dry.ts';
import { unsetPlaceholder } from '../measure/dry-failure.ts';
import { serviceName } from '../measure/find-jar.ts';
import { type Launch, launchOf, type Progress } from '../model/launch.ts';
import type { Measurement } from '../model/measurement.ts';
import { uniformKey } from '../model/settings.ts';
import type { BootableModule, Build } from './build.ts';
import { defaultProfiles, profilesOf, valuesUnder } from './configuration.ts';
import { contentsOfJar, contentsOfSources, productionProfiles } from './contents.ts';
import { type Server, serversOf } from './servers.ts';

export interface ServicePlan extends BootableModule {
  /** Why it is checked dry, each to follow "it". None when it is timed. */
  dryBecause: string[];
  servers: Server[];
  profiles: string[];
  /** Those that it runs under when it is given none. */
  active: string[];
  dryProfiles: string[];
  args: { argument: string; why: string }[];
  /** The dry boots that failed. `profile` is absent for the main one. */
  failures: { profile?: string; cause: string; fix: string }[];
  release?: number;
  boot?: number;
}

export interface Trial {
  java?: string;
  progress: Progress;
}

const MOST_STAND_INS = 8;
const WEB_SERVER = /\.(WebServerFactory|EmbeddedServletContainerFactory)$/;

/** Boots again for each key that a condition needs and nothing sets. `mayStandIn` tells which of those may get a value. */
async function bootWithStandIns(
  launch: Launch,
  mayStandIn: (key: string) => boolean,
  progress: Progress,
): Promise<{ measurement: Measurement; args: string[] }> {
  progress(`${launch.name}: trying a dry boot${launch.profiles.length > 0 ? ` of ${launch.profiles.join()}` : ''}`);
  const measurement = await dryBoot(launch);
  const args = launch.serviceArgs;
  const key = measurement.dry?.blocked ? unsetPlaceholder(measurement.failure) : undefined;
  const argument = `--${key}=${STAND_IN}`;
  if (!key || !mayStandIn(key) || args.includes(argument) || args.length >= MOST_STAND_INS)
    return { measurement, args };
  return bootWithStandIns({ ...launch, serviceArgs: [...args, argument] }, mayStandIn, progress);
}

/** What else than a known server would stop a full boot on a runner. */
function obstaclesIn({ dry, settings, failure }: Measurement, standIns: string[]): string[] {
  const unset = dry?.configuration?.flatMap(({ fault, name }) => (fault === 'unresolved' ? name : [])) ?? [];
  const needs = [...new Set([...standIns.map((argument) => argument.slice(2).replace(/=.*/, '')), ...unset])];
  const lacksConfigServer = settings?.configServer === 'missing';
  const [gap] = dry?.unsatisfied.filter(({ possible }) => possible.length === 0) ?? [];
  return [
    lacksConfigServer && 'needs a config server',
    !lacksConfigServer &&
      dry?.refused.some(({ action }) => action === 'connect') &&
      'connects to a server as it starts',
    needs.length > 0 &&
      `needs ${needs.slice(0, 3).join(', ')}${needs.length > 3 ? ' and more' : ''}, which no file sets`,
    gap && `has no single bean to inject into ${gap.bean} under its default profile`,
    failure && 'did not finish a dry boot, so what it needs is not known',
  ].flatMap((reason) => reason || []);
}

export async function planService(
  module: BootableModule,
  build: Build,
  home: string,
  trial: Trial,
): Promise<ServicePlan> {
  const { jar, directory } = module;
  const contents = await (jar ? contentsOfJar(jar) : contentsOfSources(directory, build));
  const launch = jar && launchOf({ jar }, { name: serviceName(jar), java: trial.java, workingDirectory: home });
  const main = launch ? await bootWithStandIns(launch, () => true, trial.progress) : undefined;
  const { wiring, settings, failure } = main?.measurement ?? {};

  const documents = contents.documents(settings?.files);
  const active = wiring && !failure ? wiring.profiles : defaultProfiles(documents);
  const values = valuesUnder(documents, active);
  const beans = failure ? undefined : wiring?.beans;
  const servers = serversOf({ beans, libraries: contents.libraries, values });
  const profiles = [...new Set([...profilesOf(documents), ...contents.profiles])].sort();
  const dryBecause = [
    ...servers.map(({ name, sign }) => `needs ${name} (${sign})`),
    ...(main ? obstaclesIn(main.measurement, main.args) : []),
    ...productionProfiles(active).map((profile) => `runs under ${profile} unless it is told otherwise`),
  ];

  // Arguments apply to every boot, so a stand-in must not take the place of what the main boot has.
  const isUnused = (key: string): boolean =>
    !values.has(uniformKey(key)) &&
    !contents.documents().some((each) => [...each.values.values()].join().includes(`\${${key}:`));
  const failures: ServicePlan['failures'] = failure ? [{ cause: failure.cause, fix: failure.fix }] : [];
  const dryProfiles: string[] = [];
  let standIns = main?.args ?? [];
  for (const profile of productionProfiles(profiles).filter((each) => !active.includes(each))) {
    const under = launch && { ...launch, profiles: [profile], serviceArgs: standIns };
    const tried = under ? await bootWithStandIns(under, isUnused, trial.progress) : undefined;
    const failed = tried?.measurement.failure;
    if (failed) failures.push({ profile, cause: failed.cause, fix: failed.fix });
    else {
      dryProfiles.push(profile);
      standIns = tried?.args ?? standIns;
    }
  }

  const args = standIns.map((argument) => ({ argument, why: 'a condition reads it, and no file sets it' }));
  if (dryBecause.length === 0 && beans?.some(({ types }) => types.some((type) => WEB_SERVER.test(type)))) {
    args.push({ argument: '--server.port=0', why: 'any free port, so that it can boot beside a running copy' });
  }
  const { release, boot } = contents;
  return { ...module, dryBecause, servers, profiles, active, dryProfiles, args, failures, release, boot };
}
