import { describe, test } from 'vitest';
import { type Stories, startProject } from './project.ts';
import { acceptanceStories } from './stories/acceptances.ts';
import { baselineStories } from './stories/baseline.ts';
import { branchStories } from './stories/branch.ts';
import { checkoutStories } from './stories/checkout.ts';
import { commentStories } from './stories/comment.ts';
import { dryStories } from './stories/dry.ts';
import { forgeryStories } from './stories/forgery.ts';
import { forkStories } from './stories/forks.ts';
import { labelStories } from './stories/label.ts';
import { launchStories } from './stories/launch.ts';
import { launchFileStories } from './stories/launch-file.ts';
import { matrixStories } from './stories/matrix.ts';
import { olderBaselineStories } from './stories/older-baseline.ts';
import { pairedStories } from './stories/paired.ts';
import { safetyStories } from './stories/safety.ts';
import { storageStories } from './stories/storage.ts';
import { unchangedStories } from './stories/unchanged.ts';

const TOPICS = {
  'finding the baseline': baselineStories,
  'an older baseline': olderBaselineStories,
  'the base branch': branchStories,
  'accept entries that can go': acceptanceStories,
  'forged baselines': forgeryStories,
  forks: forkStories,
  'many services': matrixStories,
  'the comment': commentStories,
  'the label': labelStories,
  'two jars on one runner': pairedStories,
  'artifact storage': storageStories,
  'the checkout': checkoutStories,
  'an unchanged build': unchangedStories,
  'dry boots': dryStories,
  safety: safetyStories,
  launching: launchStories,
  '`launch` in the policy file': launchFileStories,
};

/** Registers the stories of the bundled Action, to be run by one Node executable. */
export function describeAction(node: string, tiers: (keyof Stories)[]): void {
  for (const [topic, tell] of Object.entries(TOPICS)) {
    const stories: Parameters<Stories['core']>[] = [];
    const tier =
      (name: keyof Stories): Stories['core'] =>
      (...story) => {
        if (tiers.includes(name)) stories.push(story);
      };
    tell({ core: tier('core'), more: tier('more') });
    // Vitest fails a suite without tests.
    if (stories.length === 0) continue;
    describe(topic, () => {
      for (const [title, body] of stories) test(title, async () => body(await startProject(node)));
    });
  }
}
