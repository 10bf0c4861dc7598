// Installs the development dependencies, or those of the folders given, unless they are there already.

import { installDependencies } from './dependencies.mjs';

const folders = process.argv.slice(2);
for (const folder of folders.length > 0 ? folders : ['.']) installDependencies(folder);
