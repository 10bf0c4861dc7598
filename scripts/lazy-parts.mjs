import { readdirSync } from 'node:fs';
import { inLib } from './entries.mjs';

/**
 * The parts of the library that load on first use, as files of dist/ by the path of their source.
 * lib/css/load-values.ts `require`s lib/css/values/index.ts, which becomes dist/css-values.js.
 * @type {Record<string, string>}
 */
export const LAZY_PARTS = Object.fromEntries(
  readdirSync(inLib(''), { recursive: true }).flatMap((path) => {
    const [, folder, name] = /^(\w+)[\\/]load-([\w-]+)\.ts$/.exec(path) ?? [];
    return name ? [[inLib(`${folder}/${name}/index.ts`), `./${folder}-${name}.js`]] : [];
  }),
);
