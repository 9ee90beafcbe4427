import { type RecordedBoot, recordBoot } from '../../src/measure/boot.ts';
import { launchOf } from '../../src/model/launch.ts';
import { estimate, type Figures } from './figures.ts';

function tookMs({ extra }: RecordedBoot, type: string): number {
  return Number(extra.find(({ t }) => t === type)?.tookMs ?? 0);
}

/** What a first boot does after its clock has stopped, against the startup of the same boot. */
export async function inventoryFigures(jar: string, count: number): Promise<Figures> {
  const launch = launchOf({ jar }, { serviceArgs: ['--server.port=0'] });
  const boots: RecordedBoot[] = [];
  while (boots.length < count) boots.push(await recordBoot(launch, { state: true }));
  const failure = boots.find(({ measurement }) => measurement.failure)?.measurement.failure;
  if (failure) throw new Error(failure.cause);

  const { wiring, http } = boots.at(-1)?.measurement ?? {};
  const routes = http?.routes ?? [];
  const shareOf = (type: string): string =>
    estimate(boots, 1, (boot) => (100 * tookMs(boot, type)) / Number(boot.measurement.boots[0]?.wallMs));
  return {
    'Boots with the inventory': `${count}`,
    Beans: `${wiring?.beans.length}`,
    'Routes that requests answered': `${routes.filter(({ access }) => access && access !== 'unknown').length} of ${routes.length}`,
    'Recording settings, routes and jobs, ms': estimate(boots, 0, (it) => tookMs(it, 'settings') + tookMs(it, 'http')),
    'Requests, ms': estimate(boots, 0, (boot) => tookMs(boot, 'requests')),
    'Requests, % of startup': shareOf('requests'),
    'The walk inside the beans, % of startup': shareOf('state'),
    'Observing JSON, advice and executors, % of startup': shareOf('observed'),
  };
}
