import { describeAction } from './stories.ts';

describeAction(process.execPath, ['core']);
