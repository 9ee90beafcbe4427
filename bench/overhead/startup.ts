import { estimate, type Figures } from './figures.ts';
import { boot, runRounds, type Variant } from './rounds.ts';

/** What the agent costs a boot while the clock runs. */
export async function startupFigures(
  jar: string,
  withBuffering: boolean,
  count: number,
  scratch: string,
): Promise<Figures> {
  const variants: Variant[] = withBuffering ? ['plain', 'agent', 'buffering'] : ['plain', 'agent'];
  const rounds = await runRounds(variants, count, (variant) => boot(jar, variant, scratch));
  const ratioOf = (variant: Variant): string => estimate(rounds, 3, (it) => it[variant].readyMs / it.plain.readyMs);
  return {
    Rounds: `${count}`,
    'Startup without the agent, ms': estimate(rounds, 0, ({ plain }) => plain.readyMs),
    'Agent ÷ without': ratioOf('agent'),
    ...(withBuffering && { '`BufferingApplicationStartup` ÷ without': ratioOf('buffering') }),
    "Agent's own time, ms": estimate(rounds, 0, ({ agent }) => agent.agentMs),
    "Agent's own time, % of startup": estimate(rounds, 2, ({ agent }) => (100 * agent.agentMs) / agent.readyMs),
    'Preempted while reading the clocks, ms': estimate(rounds, 0, ({ agent }) => agent.preemptedMs),
    'Extra JVM memory, MB': estimate(rounds, 1, ({ agent, plain }) => (agent.liveBytes - plain.liveBytes) / 1e6),
  };
}
