import { linkSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPages } from '../../../__test__/support/pages.mjs';

/**
 * Makes a folder for each count, named by it, in which the real pages repeat as hard links.
 * @param {string} root
 * @param {number[]} counts
 * @param {number} [pageLimit]
 * @returns {number[]} the megabytes in each folder
 */
export function makeFolders(root, counts, pageLimit) {
  const originals = loadPages(pageLimit).map(({ name, html }) => {
    writeFileSync(join(root, name), html);
    return { path: join(root, name), size: Buffer.byteLength(html) };
  });
  return counts.map((count) => {
    mkdirSync(join(root, `${count}`));
    let bytes = 0;
    for (let index = 0; index < count; index++) {
      const { path, size } = originals[index % originals.length];
      linkSync(path, join(root, `${count}`, `${`${index}`.padStart(6, '0')}.html`));
      bytes += size;
    }
    return bytes / 1e6;
  });
}
