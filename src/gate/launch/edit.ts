/** A change that edits `launch` chooses how it is checked, so the edit is a finding of its own. */
import { createHash } from 'node:crypto';
import { idOf } from '../../compare/ids.ts';
import { levelOf } from '../../compare/levels.ts';
import { type LaunchEdit, launchEditWords } from '../../compare/wording/launch-edit.ts';
import { profileKey } from '../../model/dry.ts';
import { byLevel, type Finding, verdictOf } from '../../model/finding.ts';
import type { GivenLaunch, LaunchRecord, LaunchSettings } from '../../model/launch-settings.ts';
import type { Policy } from '../../model/policy.ts';
import type { GateOutcome } from '../gate.ts';
import { withAcceptance } from '../policy/apply.ts';

/** No argument's value is stored. */
function digested(argument: string): string {
  return argument.replace(/=.*/s, (value) => `=#${createHash('sha256').update(value).digest('hex').slice(0, 16)}`);
}

/** `timeout` is left out: it can fail a boot, and can hide nothing. */
export function launchRecord(written: LaunchSettings, given: GivenLaunch): LaunchRecord {
  const keys: [key: string, given: unknown, values: string[]][] = [
    ['jar', given.jar ?? given.command, written.jar ? [written.jar] : []],
    ['name', given.name, written.name ? [written.name] : []],
    ['dry', given.dry, [String(written.dry ?? false)]],
    ['profiles', given.profiles, written.profiles ?? []],
    ['dry-profiles', given.dryProfiles, (written.dryProfiles ?? []).map(profileKey)],
    ['requests', given.requests, [String(written.requests ?? true)]],
    ['ready-at', given.readyAt, [written.readyAt ?? 'ready']],
    ['args', given.serviceArgs, (written.serviceArgs ?? []).map(digested)],
    ['java-args', given.javaArgs, (written.javaArgs ?? []).map(digested)],
  ];
  return Object.fromEntries(keys.flatMap(([key, wins, values]) => (wins === undefined ? [[key, values]] : [])));
}

function checksNoLess({ key, before, after }: LaunchEdit): boolean {
  if (key === 'dry-profiles') return before.every((profiles) => after.includes(profiles));
  return JSON.stringify(before) === JSON.stringify(after) || (key === 'requests' && after.includes('true'));
}

/** The policy's `accept` covers the finding in the open. Its `ignore` and `levels` would hide it, and do not apply. */
export function withLaunchEdit(
  gate: GateOutcome,
  records: { base?: LaunchRecord; head?: LaunchRecord },
  { accept }: Policy,
): GateOutcome {
  const edits = Object.entries(records.head ?? {}).flatMap(([key, after]) => {
    const before = records.base?.[key];
    return before && !checksNoLess({ key, before, after }) ? { key, before, after } : [];
  });
  if (edits.length === 0) return gate;
  const [kind, subject] = ['launch-changed', 'launch'] as const;
  const id = idOf(kind, subject, [JSON.stringify(edits)]);
  const finding: Finding = { id, kind, subject, level: levelOf(kind), ...launchEditWords(edits), evidence: {} };
  const { result } = gate;
  const findings = [withAcceptance(finding, accept, undefined), ...result.findings].sort(byLevel);
  return { ...gate, result: { ...result, findings, verdict: verdictOf(findings, result.reportOnly) } };
}
