/** What `bootgate init` prints: what it chose and why, and what is left to do. */
import { quote } from 'shlex';
import { oneLine } from '../report/escape.ts';
import { CHECK } from './files.ts';
import { buildCommand, type Plan, pathFrom } from './plan.ts';

/** Stands for the account that hosts Bootgate, which an installed copy does not know. */
export const UNKNOWN_ACTION = 'OWNER/bootgate@v1';

const NOT_EXECUTABLE =
  "its jar is not executable, which takes spring-boot-maven-plugin's repackage goal or Gradle's bootJar";

type Row = [label: string, text: string];

const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

function serviceRows(service: Plan['services'][number], shown: (path: string) => string): Row[] {
  const { name, jar, problem, isPlain, dryBecause, profiles, active, dryProfiles, args, failures } = service;
  const under = active.length > 0 ? ` under ${active.join()}` : '';
  const evidence = jar ? 'its dry boot shows' : 'its sources show';
  const mode =
    dryBecause.length > 0
      ? `dry${under}, since it ${listed(dryBecause)}`
      : `timed${under}, since ${evidence} no outside server. Each such boot really runs the service`;
  const production = dryProfiles.length > 0 ? `; ${listed(dryProfiles)} also gets a dry boot, as production's` : '';
  return [
    [
      'Service',
      jar ? shown(jar) : `${name}, from its sources: ${problem ?? (isPlain ? NOT_EXECUTABLE : 'it is not built')}`,
    ],
    ['  Check', mode],
    ['  Profiles', `${profiles.join(', ') || 'none found'}${production}`],
    ...args.map(({ argument, why }): Row => ['  Argument', `${argument}: ${why}`]),
    ...failures.map(({ profile, cause, fix }): Row => {
      const what = profile
        ? `The dry boot of ${profile} fails, so it is left out of dry-profiles`
        : 'Its dry boot fails';
      return ['  Problem', `${what}. ${cause} ${fix}`];
    }),
  ];
}

export function summaryOf(plan: Plan, written: string[], { uses, again }: { uses: string; again: string }): string {
  const { build, jdk, repository, services } = plan;
  const shown = (path: string): string => pathFrom(process.cwd(), path);
  const within = (path: string): string => (shown(path) === '.' ? '' : ` in ${quote(shown(path))}`);
  const wrapper = /mvnw|gradlew/.test(build.program) ? 'with its wrapper' : 'which has no complete wrapper';
  const rows: Row[] = [
    ['Build', `${buildCommand(plan)}, for ${build.file}${within(build.root)}, ${wrapper}`],
    ['JDK', `${jdk.release}: ${jdk.why}`],
    ['Branch', `${repository.branch}: ${repository.why}`],
    ...services.flatMap((service) => serviceRows(service, shown)),
    ...plan.leftOut.map(({ directory }): Row => ['Left out', `${shown(directory)}, whose jar is not executable`]),
    ...written.map((path, index): Row => [index === 0 ? 'Wrote' : '', shown(path)]),
  ];
  const [first] = services;
  const where = first && services.length === 1 ? within(first.home) : " in a service's directory";
  const steps = [
    services.some(({ jar }) => !jar) &&
      `Build with \`${buildCommand(plan)}\`${within(build.root)}. Then \`${again}\` tries the jar, and may choose better.`,
    services.some(({ failures }) => failures.some(({ profile }) => !profile)) &&
      `Mend the dry boot, and run \`${again}\`. To boot with JDK ${jdk.release}, as the workflow does, add --java <its home>.`,
    uses === UNKNOWN_ACTION && 'In the workflow, replace OWNER with the account that hosts Bootgate.',
    `Commit these files. Each push to ${repository.branch} then stores a baseline.`,
    `Make the check required: in GitHub, Settings > Rules > Rulesets > Require status checks to pass, add "${CHECK}".`,
  ].flatMap((step) => step || []);
  const lines = [
    ...rows.map(([label, text]) => `${label.padEnd(12)}${oneLine(text)}`),
    '',
    'Left to do:',
    ...steps.map((step, index) => `  ${index + 1}. ${oneLine(step)}`),
    '',
    oneLine(
      `To try it${where || ' here'}: \`bootgate measure --out base.json\`, and after a change \`bootgate compare base.json\`.`,
    ),
  ];
  return `${lines.join('\n')}\n`;
}
