// `npm version` runs this. The loader needs the crate to have the package's version.

import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { NapiCli } from '@napi-rs/cli';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
for (const file of ['Cargo.toml', 'Cargo.lock']) {
  const text = readFileSync(file, 'utf8');
  writeFileSync(file, text.replace(/(?<=^name = "fleetdom"\r?\nversion = ")[^"]+/m, version));
}
const STAND_IN = 'npm/xmldom/package.json';
const standIn = { ...JSON.parse(readFileSync(STAND_IN, 'utf8')), version };
standIn.dependencies.fleetdom = version;
writeFileSync(STAND_IN, `${JSON.stringify(standIn, null, 2)}\n`);
// An override can choose a stand-in only by its exact version, so the recipes name this one.
const RECIPES = ['docs/migrating/xmldom.md', 'npm/xmldom/README.md'];
for (const file of RECIPES) {
  const text = readFileSync(file, 'utf8');
  writeFileSync(file, text.replace(/(?<=[@ ])\d[\w.-]*(?=-for-0\.[89]")/g, version));
}
await new NapiCli().version({});
execSync(`git add Cargo.toml Cargo.lock npm ${RECIPES.join(' ')}`, { stdio: 'inherit' });
