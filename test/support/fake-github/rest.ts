import { basename } from 'node:path';
import { type Artifact, type Permissions, REPOSITORY, type Reply, type Request, type State, sha256 } from './state.ts';

const MAX_COMMENT_CHARS = 65_536;
const MAX_COMPARED_FILES = 300;
const PREFIX = `/repos/${REPOSITORY.owner.login}/${REPOSITORY.name}`;
const NOT_FOUND: Reply = { status: 404, body: { message: 'Not Found' } };

type Handler = (...parameters: string[]) => Reply | undefined;
type Route = [method: string, path: RegExp, scope: keyof Permissions, handler: Handler];

function ok(body: unknown): Reply {
  return { status: 200, body };
}

/** 30 a page by default and 100 at most, with a `Link` to the next. */
function paged({ url }: Request, items: unknown[], field?: string): Reply {
  const size = Math.min(100, Number(url.searchParams.get('per_page') ?? 30));
  const page = Number(url.searchParams.get('page') ?? 1);
  const next = new URL(url);
  next.searchParams.set('page', String(page + 1));
  const shown = items.slice((page - 1) * size, page * size);
  const headers = items.length > page * size ? { link: `<${next}>; rel="next"` } : undefined;
  return { status: 200, headers, body: field ? { total_count: items.length, [field]: shown } : shown };
}

function actionsRoutes(state: State, request: Request): Route[] {
  const query = request.url.searchParams;
  const list = (artifacts: Artifact[]) => {
    const named = artifacts.filter(({ name }) => name === (query.get('name') ?? name));
    const described = named
      .sort((a, b) => b.id - a.id)
      .map((artifact) => ({
        id: artifact.id,
        name: artifact.name,
        size_in_bytes: artifact.content.length,
        expired: state.isExpired(artifact),
        created_at: artifact.createdAt,
        digest: sha256(artifact.content),
        workflow_run: {
          id: artifact.run.id,
          repository_id: REPOSITORY.id,
          head_repository_id: artifact.run.headRepository.id,
          head_branch: artifact.run.headBranch,
          head_sha: artifact.run.headSha,
        },
        ...artifact.listedAs,
      }));
    return paged(request, described, 'artifacts');
  };
  const download: Handler = (id) => {
    const artifact = state.artifacts.find((each) => each.id === Number(id));
    if (artifact && state.isExpired(artifact)) return { status: 410, body: { message: 'Artifact has expired' } };
    return artifact && { status: 302, headers: { location: `${state.urls.blobs}/store/download/${id}` } };
  };
  const run: Handler = (id, attempt) => {
    const found = state.runs.find((each) => each.id === Number(id));
    return found && ok(state.describeRun(found, Number(attempt ?? found.attempt)));
  };
  const runs: Handler = () => {
    const sha = query.get('head_sha');
    const found = state.runs.filter(({ headSha, unindexed }) => !sha || (headSha === sha && !unindexed));
    const described = found.toReversed().map((each) => state.describeRun(each));
    return paged(request, described, 'workflow_runs');
  };
  const ofRun: Handler = (id) => list(state.artifacts.filter((each) => each.run.id === Number(id)));
  return [
    ['GET', /^\/actions\/artifacts$/, 'actions', () => list(state.artifacts)],
    ['GET', /^\/actions\/artifacts\/(\d+)\/zip$/, 'actions', download],
    ['GET', /^\/actions\/runs$/, 'actions', runs],
    ['GET', /^\/actions\/runs\/(\d+)(?:\/attempts\/(\d+))?$/, 'actions', run],
    ['GET', /^\/actions\/runs\/(\d+)\/artifacts$/, 'actions', ofRun],
  ];
}

function contentsRoutes({ git }: State, request: Request): Route[] {
  const compare: Handler = (base, head) => {
    if (!git.has(base) || !git.has(head)) return undefined;
    return ok({
      ahead_by: git.log(`${base}..${head}`).length,
      behind_by: git.log(`${head}..${base}`).length,
      merge_base_commit: { sha: git.mergeBase(base, head) },
      files: git.diff(base, head).slice(0, MAX_COMPARED_FILES),
    });
  };
  const file: Handler = (encoded) => {
    const path = decodeURIComponent(encoded);
    const text = git.read(request.url.searchParams.get('ref') ?? '', path);
    if (text === undefined) return undefined;
    // The description has four kinds of reply, so it cannot fill this one in.
    const { href: url } = request.url;
    const links = {
      url,
      git_url: null,
      html_url: null,
      download_url: null,
      _links: { self: url, git: null, html: null },
    };
    const bytes = Buffer.from(text);
    const entry = { type: 'file', name: basename(path), path, sha: sha256(bytes), size: bytes.length };
    return ok({ ...entry, ...links, encoding: 'base64', content: bytes.toString('base64') });
  };
  return [
    ['GET', /^\/contents\/(.+)$/, 'contents', file],
    ['GET', /^\/commits$/, 'contents', () => paged(request, git.log(request.url.searchParams.get('sha') ?? ''))],
    ['GET', /^\/git\/commits\/(\w+)$/, 'contents', (sha) => (git.has(sha) ? ok(git.log(sha)[0]) : undefined)],
    ['GET', /^\/compare\/(\w+)\.\.\.(\w+)$/, 'contents', compare],
  ];
}

function pullRoutes(state: State, request: Request, login: string): Route[] {
  const { git, pulls } = state;
  const onPull =
    (answer: (pull: State['pulls'][number]) => Reply): Handler =>
    (number) => {
      const pull = pulls.find((each) => each.number === Number(number));
      return pull && answer(pull);
    };
  const withBody = (save: (body: string) => Reply): Reply => {
    const { body } = JSON.parse(request.body.toString());
    return body.length > MAX_COMMENT_CHARS ? { status: 422, body: { message: 'Body is too long' } } : save(body);
  };
  const create = onPull((pull) =>
    withBody((body) => {
      pull.comments.push({ id: state.nextId(), body, user: { login } });
      return { status: 201, body: pull.comments.at(-1) };
    }),
  );
  const change: Handler = (id) => {
    const pull = pulls.find(({ comments }) => comments.some((comment) => comment.id === Number(id)));
    const comment = pull?.comments.find((each) => each.id === Number(id));
    if (!pull || !comment) return undefined;
    if (request.method === 'PATCH') return withBody((body) => ok(Object.assign(comment, { body })));
    pull.comments = pull.comments.filter((each) => each !== comment);
    return { status: 204 };
  };
  const list: Handler = () => {
    const wanted = request.url.searchParams.get('head');
    const all = pulls.map((pull) => state.describePull(pull));
    const found = all.filter(({ head }) => !wanted || `${head.repo.owner.login}:${head.ref}` === wanted);
    return paged(request, found);
  };
  const files = onPull((pull) => paged(request, git.diff(git.tip(pull.base), git.tip(pull.branch))));
  return [
    ['GET', /^\/pulls$/, 'pull-requests', list],
    ['GET', /^\/pulls\/(\d+)$/, 'pull-requests', onPull((pull) => ok(state.describePull(pull)))],
    ['GET', /^\/pulls\/(\d+)\/files$/, 'pull-requests', files],
    ['GET', /^\/issues\/(\d+)\/events$/, 'pull-requests', onPull((pull) => paged(request, pull.events))],
    ['GET', /^\/issues\/(\d+)\/comments$/, 'pull-requests', onPull((pull) => paged(request, pull.comments))],
    ['POST', /^\/issues\/(\d+)\/comments$/, 'pull-requests', create],
    ['PATCH', /^\/issues\/comments\/(\d+)$/, 'pull-requests', change],
    ['DELETE', /^\/issues\/comments\/(\d+)$/, 'pull-requests', change],
  ];
}

/** The REST API of one private repository, and the one GraphQL query that names a token's owner. */
export function answerApi(state: State, request: Request): Reply {
  const token = state.tokens.get(String(request.headers.authorization).replace(/^(token|bearer) /i, ''));
  if (!token) return { status: 401, body: { message: 'Bad credentials' } };
  const { pathname } = request.url;
  if (pathname === '/graphql') return ok({ data: { viewer: { login: token.login } } });
  if (!pathname.startsWith(PREFIX)) return NOT_FOUND;

  const routes = [actionsRoutes, contentsRoutes, pullRoutes].flatMap((some) => some(state, request, token.login));
  for (const [method, path, scope, handler] of routes) {
    const match = method === request.method && path.exec(pathname.slice(PREFIX.length));
    if (!match) continue;
    const granted = token.permissions[scope];
    if (!granted || (method !== 'GET' && granted !== 'write')) {
      return { status: 403, body: { message: 'Resource not accessible by integration' } };
    }
    return handler(...match.slice(1)) ?? NOT_FOUND;
  }
  return NOT_FOUND;
}
