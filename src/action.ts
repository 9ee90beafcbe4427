import { setFailed, setOutput } from '@actions/core';
import { runAction } from './github/run.ts';
import { messageOf } from './model/errors.ts';
import { terminalSafe } from './report/escape.ts';

try {
  await runAction();
} catch (error) {
  setFailed(`Bootgate could not check: ${terminalSafe(messageOf(error))}`);
  process.exitCode = 2;
  try {
    setOutput('verdict', 'error');
  } catch {
    // The outputs are a file, and a full disk may be the very cause. A crash here would exit with 1.
  }
}
