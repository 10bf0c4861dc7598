// Installs the development dependencies, or those of the folder given, unless they are there already.

import { installDependencies } from './dependencies.mjs';

installDependencies(process.argv[2]);
