// Run from dist/ by the build, and by each Node that a release is to load fast on.

import { writeCodeCache } from './loader/code-cache';
import type * as Library from './index';

writeCodeCache(__dirname, (library) => {
  const { DOMParser } = library as typeof Library;
  new DOMParser().parseFromString('<p>', 'text/html').querySelectorAll('p');
});
