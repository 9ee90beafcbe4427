// Makes sure that the tests have a Node 24, on which GitHub runs the Action.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { execa } from 'execa';
import which from 'which';

const PREFIX = resolve('.cache/node-24');

if (!process.env.NODE24 && !existsSync(`${PREFIX}/bin/node`)) {
  if (!(await which('micromamba', { nothrow: true }))) {
    console.error(
      'The tests need Node 24. Set NODE24 to its `node`, or install micromamba to get it from conda-forge.',
    );
    process.exit(2);
  }
  await execa({ stdio: 'inherit' })`micromamba create -y -q -p ${PREFIX} --override-channels -c conda-forge nodejs=24`;
}
