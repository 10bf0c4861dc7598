// Rewrites the files in generated/ folders.

import { execSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const options = { stdio: 'inherit', env: { ...process.env, FLEETDOM_GENERATE: '1' } };
execSync('cargo test --locked --lib generated_typescript', options);
for (const name of readdirSync('scripts').filter((file) => file.startsWith('generate-'))) {
  execSync(`node scripts/${name}`, options);
}
