/** The text of the workflow and of each policy file. */
import { escapePath } from 'tinyglobby';
import { Document, isCollection, visit } from 'yaml';
import { oneLine } from '../report/escape.ts';
import { buildCommand, type Plan, pathFrom } from './plan.ts';

type Service = Plan['services'][number];

/** The id of the job to make required. */
export const CHECK = 'startup';

/** A value on one line, quoted where YAML needs that. */
function inline(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, (_, node) => {
    if (isCollection(node)) node.flow = true;
  });
  return document
    .toString({ lineWidth: 0, singleQuote: true })
    .trim()
    .replace(/^\[ (.*) ]$/, '[$1]');
}

const indented = (lines: string[], prefix: string): string[] => lines.map((line) => `${prefix}${line}`);
const comment = (text: string): string => `# ${oneLine(text)}`;
const pairs = (values: object): string[] => Object.entries(values).map(([key, value]) => `${key}: ${inline(value)}`);
const expression = (name: string): string => `\${{ ${name} }}`;

export function policyText({ home, directory, pattern, dryBecause, dryProfiles, args }: Service): string {
  const jar = directory === home ? pattern : `${escapePath(pathFrom(home, directory))}/${pattern}`;
  const launch = [
    `jar: ${inline(jar)}`,
    ...dryBecause.map((reason) => comment(`It ${reason}.`)),
    ...(dryBecause.length > 0 ? ['dry: true'] : []),
    ...(dryProfiles.length > 0 ? [`dry-profiles: ${inline(dryProfiles)}`] : []),
    ...(args.length > 0
      ? ['args:', ...args.map(({ argument, why }) => `  - ${inline(argument)} ${comment(why)}`)]
      : []),
  ];
  const head = comment('The Action and the CLI both read this file. Secrets belong in the workflow.');
  return `${[head, 'launch:', ...indented(launch, '  ')].join('\n')}\n`;
}

function containerComment({ services }: Plan): string[] {
  const needed = services.flatMap(({ servers, boot = 3 }) => servers.map((server) => ({ ...server, boot })));
  const containers = new Map(needed.flatMap(({ container }) => (container ? [[container.id, container.service]] : [])));
  const others = [...new Set(needed.flatMap(({ name, container }) => (container ? [] : name)))];
  if (needed.length === 0) return [];
  const variables = Object.assign({}, ...needed.map(({ container, boot }) => container?.variables(boot)));
  const block = [
    'services:',
    ...[...containers].flatMap(([id, service]) => [`  ${id}:`, ...indented(pairs(service), '    ')]),
    'env:',
    ...indented(pairs(variables), '  '),
  ];
  const lines = [
    'To time the startup too, give this job its servers and take `dry: true` out of .bootgate.yml.',
    ...(others.length > 0 ? [`Add a container of your own for ${others.join(' and ')}.`] : []),
    ...(containers.size > 0 ? block : []),
  ];
  return indented(lines, '# ');
}

function steps(plan: Plan, command: string, uses: string, inputs: string[]): string[] {
  const buildDirectory = pathFrom(plan.repository.root, plan.build.root);
  return [
    '- uses: actions/checkout@v7',
    '  with: { persist-credentials: false }',
    '- uses: actions/setup-java@v6',
    `  with: { distribution: temurin, java-version: ${plan.jdk.release}, cache: ${plan.build.tool} }`,
    `- run: ${command}`,
    ...(buildDirectory === '.' ? [] : [`  working-directory: ${inline(buildDirectory)}`]),
    ...(plan.services.length > 1 ? ['  env:', `    MODULE: ${expression('matrix.module')}`] : []),
    `- uses: ${uses}`,
    ...(inputs.length > 0 ? ['  with:', ...indented(inputs, '    ')] : []),
  ];
}

function job(id: string, settings: string[], ownSteps: string[]): string[] {
  return [`${id}:`, ...indented(['runs-on: ubuntu-latest', ...settings, 'steps:', ...indented(ownSteps, '  ')], '  ')];
}

function oneService(plan: Plan, { home }: Service, uses: string): string[] {
  const directory = pathFrom(plan.repository.root, home);
  const inputs = directory === '.' ? [] : [`working-directory: ${inline(directory)}`];
  return job(CHECK, containerComment(plan), steps(plan, buildCommand(plan), uses, inputs));
}

/** A job for each, and a last one that holds the verdict and the comment. */
function manyServices(plan: Plan, uses: string): string[] {
  const entries = plan.services.map(({ name, home }) => {
    const entry = { name, directory: pathFrom(plan.repository.root, home), module: pathFrom(plan.build.root, home) };
    return `      - ${inline(entry)}`;
  });
  const matrix = ['strategy:', '  fail-fast: false', '  matrix:', '    include:', ...entries];
  const part = [
    'role: part',
    `name: ${expression('matrix.name')}`,
    `working-directory: ${expression('matrix.directory')}`,
  ];
  const services = inline(JSON.stringify(plan.services.map(({ name }) => name)));
  return [
    ...job('service', [...matrix, ...containerComment(plan)], steps(plan, buildCommand(plan, '"$MODULE"'), uses, part)),
    ...job(
      CHECK,
      ['needs: service', 'if: always()'],
      [`- uses: ${uses}`, '  with:', '    role: merge', `    services: ${services}`],
    ),
  ];
}

export function workflowText(plan: Plan, uses: string): string {
  const [first, ...others] = plan.services;
  const branch = plan.repository.branch.replace(/[!+]/g, '\\$&');
  const lines = [
    'name: Startup',
    'on:',
    `  push: { branches: ${inline([branch])} }`,
    '  pull_request:',
    '  merge_group:',
    '  workflow_dispatch:',
    'permissions: { contents: read, actions: read, pull-requests: write }',
    'jobs:',
    ...indented(first && others.length === 0 ? oneService(plan, first, uses) : manyServices(plan, uses), '  '),
  ];
  return `${lines.join('\n')}\n`;
}
