#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { EXIT, reportError } from './cli/output.ts';
import { run } from './cli/program.ts';

// Node's own exit code for a crash is 1, which here would blame the service.
process.on('uncaughtException', (error) => {
  reportError(error);
  process.exit(EXIT.couldNotCheck);
});

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

// Setting the code, unlike exiting, lets a long report drain into a pipe.
process.exitCode = await run(process.argv.slice(2), version).catch((error: unknown) => {
  reportError(error);
  return EXIT.couldNotCheck;
});
