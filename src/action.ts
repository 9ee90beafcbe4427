import { setFailed, setOutput } from '@actions/core';
import { runAction } from './github/run.ts';
import { messageOf } from './model/errors.ts';
import { terminalSafe } from './report/escape.ts';

try {
  await runAction();
} catch (error) {
  setOutput('verdict', 'error');
  setFailed(`Bootgate could not check: ${terminalSafe(messageOf(error))}`);
  process.exitCode = 2;
}
