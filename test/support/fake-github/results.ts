import { type Artifact, type Reply, type Request, type Run, type State, sha256 } from './state.ts';

const MAX_ARTIFACTS_A_JOB = 500;

interface Upload {
  run: Run;
  job: string;
  name: string;
  blocks: Map<string, Buffer>;
  fields: Partial<Artifact>;
  content?: Buffer;
  finished?: boolean;
}

function refused(status: number, msg: string): Reply {
  return { status, body: { msg } };
}

/** A runtime token, which the toolkit decodes and does not verify. */
export function runtimeToken(run: Run, job: string): string {
  const claims = { scp: `Actions.Example Actions.Results:${run.id}:${job}` };
  return [{ alg: 'none' }, claims, 'unsigned']
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
}

/** The service behind `@actions/artifact`, and the blob store that it hands out addresses of. */
export class Results {
  private readonly uploads = new Map<string, Upload>();

  constructor(private readonly state: State) {}

  answerTwirp({ url, headers, body }: Request): Reply {
    const { state } = this;
    const fields = JSON.parse(body.toString());
    const claims = Buffer.from(String(headers.authorization).split('.')[1] ?? '', 'base64url').toString();
    const run = state.runs.find(({ id }) => String(id) === fields.workflow_run_backend_id);
    if (!run || !claims.includes(`Actions.Results:${run.id}:`)) return refused(401, 'unauthenticated');

    const { name, workflow_job_run_backend_id: job } = fields;
    const own = state.artifacts.filter((artifact) => artifact.run === run && !state.isExpired(artifact));
    const named = own.find((artifact) => artifact.job === job && artifact.name === name);
    switch (url.pathname.split('/').at(-1)) {
      case 'CreateArtifact':
        return this.create({ run, job, name, blocks: new Map(), fields: {} }, own, fields);
      case 'FinalizeArtifact':
        return this.finalize(job, fields);
      case 'ListArtifacts': {
        const artifacts = own
          .filter((each) => each.name === (fields.name_filter ?? each.name))
          .filter((each) => each.id === Number(fields.id_filter ?? each.id))
          .map((each) => ({
            workflow_run_backend_id: String(run.id),
            workflow_job_run_backend_id: each.job,
            database_id: String(each.id),
            name: each.name,
            size: String(each.content.length),
            digest: sha256(each.content),
            created_at: each.createdAt,
          }));
        return { status: 200, body: { artifacts } };
      }
      case 'GetSignedArtifactURL':
        if (!named) return refused(404, 'artifact not found');
        return { status: 200, body: { signed_url: `${state.urls.blobs}/store/download/${named.id}` } };
      case 'DeleteArtifact':
        if (!named) return refused(404, 'artifact not found');
        state.artifacts = state.artifacts.filter((artifact) => artifact !== named);
        return { status: 200, body: { ok: true, artifact_id: String(named.id) } };
      default:
        return refused(404, 'no such method');
    }
  }

  answerBlob({ method, url, headers, body }: Request): Reply {
    if (headers.authorization) return { status: 400, body: { message: 'A token was sent to the blob store' } };
    const id = url.pathname.split('/').at(-1) ?? '';
    if (method === 'GET') {
      const artifact = this.state.artifacts.find((each) => each.id === Number(id));
      if (!artifact) return { status: 404 };
      return { status: 200, body: artifact.content, headers: { 'content-type': artifact.contentType } };
    }
    const upload = this.uploads.get(id);
    if (!upload) return { status: 403 };
    if (url.searchParams.get('comp') === 'block') {
      upload.blocks.set(url.searchParams.get('blockid') ?? '', body);
    } else {
      const order = body.toString().match(/(?<=<Latest>)[^<]+/g) ?? [];
      upload.content = Buffer.concat(order.flatMap((block) => upload.blocks.get(block) ?? []));
    }
    return { status: 201 };
  }

  private create(upload: Upload, own: Artifact[], fields: Record<string, string>): Reply {
    const { run, job, name } = upload;
    if (!name || /["<>|*?\\/:\r\n]/.test(name)) return refused(400, 'invalid artifact name');
    if (own.filter((artifact) => artifact.job === job).length >= MAX_ARTIFACTS_A_JOB) return refused(400, 'too many');
    if (this.state.storageIsFull) return refused(403, 'insufficient usage to create artifact');
    // An upload that was never finished holds its name, though no list shows it and nothing can delete it.
    const unfinished = [...this.uploads.values()].filter((each) => each.run === run && !each.finished);
    const clashes = (artifact: Artifact | Upload) =>
      artifact.name.toLowerCase() === name.toLowerCase() &&
      (this.state.rerunClash === 'conflict' || artifact.job.startsWith(`${run.attempt}-`));
    if ([...own, ...unfinished].some(clashes))
      return refused(409, 'an artifact with this name already exists on the workflow run');

    upload.fields = { job, contentType: fields.mime_type };
    if (fields.expires_at) upload.fields.expiresAt = Date.parse(fields.expires_at);
    const id = String(this.state.nextId());
    this.uploads.set(id, upload);
    return {
      status: 200,
      body: { ok: true, signed_upload_url: `${this.state.urls.blobs}/store/upload/${id}?sig=signed` },
    };
  }

  private finalize(job: string, { name, size, hash }: Record<string, string>): Reply {
    const upload = [...this.uploads.values()].findLast((each) => each.job === job && each.name === name);
    const content = upload?.content;
    if (!content || content.length !== Number(size) || sha256(content) !== hash) return refused(400, 'damaged upload');
    upload.finished = true;
    const { id } = this.state.store(upload.run, name, content, upload.fields);
    return { status: 200, body: { ok: true, artifact_id: String(id) } };
  }
}
