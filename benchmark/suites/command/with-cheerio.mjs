// The job of `fleetdom extract --schema SCHEMA --encoding utf-8 FOLDER`, as a script on cheerio.

import { readdirSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'cheerio';

const [schemaFile, folder] = process.argv.slice(2);
const schema = JSON.parse(readFileSync(schemaFile, 'utf8'));
const decoder = new TextDecoder();

for (const name of readdirSync(folder).toSorted()) {
  const source = join(folder, name);
  const $ = load(decoder.decode(readFileSync(source)), { scriptingEnabled: false });
  const data = $.extract(schema);
  for (const field in data) data[field] ??= null;
  writeSync(1, `${JSON.stringify({ source, data })}\n`);
}
