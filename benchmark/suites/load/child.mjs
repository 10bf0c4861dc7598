import { serve } from '../../harness/child.mjs';
import { libraryNamed } from '../../harness/libraries.mjs';

serve(async ({ library }) => {
  const { load, setUp, firstUse } = libraryNamed(library);
  const start = performance.now();
  const exports = await load();
  const loadMs = performance.now() - start;
  firstUse(setUp ? setUp(exports) : exports, '<p>Hello</p>');
  return { loadMs, readyMs: performance.now() - start };
});
