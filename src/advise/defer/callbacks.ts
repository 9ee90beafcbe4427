/** Advice on slow work that Spring calls after creating a bean: runners, listeners and the like. */
import type { Advice } from '../../model/advice.ts';
import type { Profile } from '../../model/profile.ts';
import { type Span, type SpanKind, spanKey } from '../../model/span.ts';
import { say, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { SLOW_MS } from '../costs.ts';
import { describeHotspot, hotspotOf } from '../hotspot.ts';
import type { Proposal } from '../proposal.ts';
import { isEditable, type ServiceIndex } from '../service.ts';

export const CALLBACK_KINDS: SpanKind[] = ['runner', 'listener', 'smart-initializer', 'lifecycle'];

/** A span is named after its bean, its class, or `Class#method`. Boot's own callbacks cannot be moved. */
function beansBehind(service: ServiceIndex, span: Span): Bean[] {
  const className = span.name.replace(/(#|\$\$).*/, '');
  return service.beans.filter(
    (bean) =>
      (bean.origin.owner !== 'auto-configuration' || isEditable(bean)) &&
      bean.origin.how !== 'instance' &&
      (bean.name === span.name || bean.class === className || bean.origin.class === className),
  );
}

function adviceFor(service: ServiceIndex, span: Span, profile: Profile | undefined): Advice[] {
  const key = spanKey(span);
  const ms = service.costs.of(key);
  const beans = service.costs.isWorthSaving(ms, SLOW_MS) ? beansBehind(service, span) : [];
  if (beans.length === 0) return [];
  const isOwn = beans.some(isEditable);
  const callback = say`the ${words(span.kind === 'lifecycle' ? 'lifecycle bean' : span.kind.replace('-', ' '))} ${span.name}`;
  const hotspot = profile && hotspotOf(profile, [key]);
  return [
    {
      id: `defer-bean:${key}`,
      kind: 'defer-bean',
      subject: span.name,
      savesMs: ms,
      hint: !isOwn,
      title: isOwn ? say`Move ${callback} off the startup path` : say`See whether you need ${callback}`,
      details: [
        ...(hotspot ? [say`It ${describeHotspot(hotspot)}.`] : []),
        isOwn
          ? say`Asynchronous: readiness waits until it returns, so have it hand the work to a thread or executor. Requests may then arrive before the work ends, and a failure no longer stops the startup.`
          : say`Readiness waits until it returns, and it is a library's code, which you cannot edit. Look for a setting of that library that switches it off or gives it less to do.`,
        say`Not lazy: Spring calls it at startup in any case.`,
      ],
      snippets: [],
    },
  ];
}

export function adviseOnCallbacks(service: ServiceIndex, profile: Profile | undefined): Advice[] {
  const callbacks = service.spans.filter((span) => CALLBACK_KINDS.includes(span.kind));
  const distinct = new Map(callbacks.map((span) => [spanKey(span), span]));
  return [...distinct.values()].flatMap((span) => adviceFor(service, span, profile));
}

/** `tune` can try none of them: your own callback needs new logic, and a library's, which gets a hint, its own setting. */
export function proposeForCallbacks(service: ServiceIndex, profile: Profile | undefined): Proposal[] {
  return adviseOnCallbacks(service, profile).map((advice) => ({
    advice,
    fixes: [],
    whyUntried: advice.hint ? say`Bootgate knows no change to try for it.` : undefined,
  }));
}
