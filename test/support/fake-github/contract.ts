// Holds the Action's requests, and the fake's replies and events, to GitHub's own descriptions of them.
import { Description } from './description.ts';
import type { Reply, Request } from './state.ts';

const rest = new Description('@octokit/openapi');
const webhooks = new Description('@octokit/openapi-webhooks');

/** Any request can get these, though few operations list them. */
const GENERAL_ERRORS = [401, 403, 404, 429, 500, 502, 503];
const GENERAL_ERROR = { content: { 'application/json': { schema: { $ref: '#/components/schemas/basic-error' } } } };

/** `schedule` is missing because it is no webhook, so GitHub describes no payload for it. */
const WEBHOOKS = {
  push: 'push',
  pull_request: 'pull-request-opened',
  pull_request_target: 'pull-request-opened',
  merge_group: 'merge-group-checks-requested',
  workflow_run: 'workflow-run-completed',
  workflow_dispatch: 'workflow-dispatch',
  watch: 'watch-started',
};

/** Fewest parameters first, so that `/issues/comments/{id}` is tried before `/issues/{number}/{anything}`. */
const PATHS = Object.keys(rest.document.paths)
  .sort((a, b) => a.split('{').length - b.split('{').length)
  .map((template) => ({
    template,
    pattern: new RegExp(`^${template.replace(/\{(.*?)}/g, (_, name) => `(?<${name.replace(/\W/g, '_')}>[^/]+)`)}$`),
  }));

function jsonSchemaOf(message) {
  return message?.content?.['application/json']?.schema;
}

function operationOf({ method, url }: Request) {
  for (const { template, pattern } of PATHS) {
    const operation = rest.document.paths[template][method.toLowerCase()];
    const match = operation && pattern.exec(url.pathname);
    if (match) return { ...operation, pathValues: match.groups };
  }
}

function parameterViolations(operation, { url }: Request): string[] {
  const described = (operation.parameters ?? []).map((parameter) => rest.resolve(parameter));
  return [...Object.entries<string>(operation.pathValues ?? {}), ...url.searchParams].flatMap(([name, text]) => {
    const schema = described.find((parameter) => parameter.name === name)?.schema;
    if (!schema) return [`GitHub has no parameter ${name}`];
    const value = schema.type === 'integer' ? Number(text) : text;
    return rest.violations(schema, value).map((violation) => `the parameter ${name}${violation}`);
  });
}

function completed(description: Description, schema, value, violations: string[]) {
  const invented: string[] = [];
  const whole = description.complete(schema, value, invented);
  violations.push(...[...new Set(invented)].map((field) => `GitHub has no field ${field}`));
  violations.push(...description.violations(schema, whole));
  return whole;
}

export function requestViolations(request: Request): string[] {
  const operation = operationOf(request);
  if (!operation) return ['GitHub has no such operation'];
  const violations = parameterViolations(operation, request);
  const schema = jsonSchemaOf(operation.requestBody);
  if (!schema) return request.body.length > 0 ? [...violations, 'the operation takes no body'] : violations;
  const body = JSON.parse(request.body.toString());
  const invented: string[] = [];
  rest.complete(schema, body, invented);
  return [...violations, ...invented.map((field) => `GitHub has no field ${field}`), ...rest.violations(schema, body)];
}

/** The reply with every field that GitHub always sends, and how it departs from GitHub's description. */
export function describedReply(request: Request, reply: Reply): { reply: Reply; violations: string[] } {
  const listed = rest.resolve(operationOf(request)?.responses[reply.status]);
  const response = GENERAL_ERRORS.includes(reply.status) ? GENERAL_ERROR : listed;
  if (!response) return { reply, violations: [`GitHub does not answer ${reply.status}`] };
  const schema = jsonSchemaOf(response);
  if (!schema) return { reply, violations: reply.body === undefined ? [] : ['the reply has no body on GitHub'] };
  const violations: string[] = [];
  return { reply: { ...reply, body: completed(rest, schema, reply.body, violations) }, violations };
}

/** The same for the payload of an event. */
export function describedEvent(event: string, payload: object): { payload: object; violations: string[] } {
  const violations: string[] = [];
  if (event === 'schedule') return { payload, violations };
  const schema = jsonSchemaOf(webhooks.document.webhooks[WEBHOOKS[event]].post.requestBody);
  return { payload: completed(webhooks, schema, payload, violations), violations };
}
