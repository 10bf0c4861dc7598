// The package managers, and the commands that docs/reference/install.md gives for each.

import { join } from 'node:path';
import { newFolder, run } from './projects.mjs';
import { nodeOf, npmOf, pathWith, tool, WITHOUT_OUTER_NPM } from './toolbox.mjs';

const npm = (node, line) => ({
  commands: { node: nodeOf(node), npm: npmOf(line) },
  add: ['npm', 'install'],
  exec: (bin) => [bin === 'node' ? bin : `node_modules/.bin/${bin}`],
  fromGit: ({ local }) => [['npm', 'install', '--allow-git=root', local]],
});

// pnpm and Yarn 4 prepare a git dependency with the npm on the path, as its lockfile is npm's.
const pnpm = (node, npmLine, path) => ({
  ...npm(node, npmLine),
  commands: { node: nodeOf(node), npm: npmOf(npmLine), pnpm: tool(path) },
  add: ['pnpm', 'add'],
  fromGit: ({ local, commit }) => [
    ['pnpm', 'add', `--allow-build=fleetdom@${local}#${commit}`, `${local}#${commit}`],
  ],
});

const yarnClassic = {
  ...npm(20, 10),
  commands: { node: nodeOf(20), npm: npmOf(10), yarn: tool('yarn-1/bin/yarn.js') },
  add: ['yarn', 'add'],
  fromGit: ({ local }) => [['yarn', 'add', local]],
  settings: (registry, home) => ({
    YARN_REGISTRY: registry,
    YARN_CACHE_FOLDER: join(home, 'yarn'),
    YARN_DISABLE_SELF_UPDATE_CHECK: 'true',
  }),
};

const yarnBerry = (linker) => ({
  commands: { node: nodeOf(24), npm: npmOf(12), yarn: tool('yarn-4/bin/yarn.js') },
  add: ['yarn', 'add'],
  exec: (bin) => ['yarn', bin],
  // It throws on a `file:` URL.
  fromGit: ({ served }) => [
    ['yarn', 'config', 'set', 'approvedGitRepositories', '--json', JSON.stringify([served])],
    ['yarn', 'add', `fleetdom@git+${served}`],
  ],
  settings: (registry, home) => ({
    YARN_NODE_LINKER: linker,
    // Yarn sets this by itself only where a package.json has the type `module`.
    YARN_PNP_ENABLE_ESM_LOADER: 'true',
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: '127.0.0.1',
    YARN_GLOBAL_FOLDER: join(home, 'yarn'),
    YARN_ENABLE_TELEMETRY: 'false',
  }),
});

export const MANAGERS = {
  'npm 10': npm(20, 10),
  'npm 11': npm(24, 11),
  'npm 12': npm(26, 12),
  'pnpm 10': pnpm(22, 10, 'pnpm-10/bin/pnpm.cjs'),
  'pnpm 12': pnpm(24, 12, 'pnpm-12/pnpm'),
  'Yarn 1': yarnClassic,
  "Yarn 4 with Plug'n'Play": yarnBerry('pnp'),
  'Yarn 4 with node_modules': yarnBerry('node-modules'),
};

/** Gives a `run` for a new user of the manager, who has no settings and knows only `registry`. */
export function shellOf({ commands, settings }, registry, extraCommands = {}) {
  const home = newFolder();
  const variables = {
    ...WITHOUT_OUTER_NPM,
    PATH: pathWith({ ...commands, ...extraCommands }),
    HOME: home,
    XDG_CACHE_HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    XDG_STATE_HOME: home,
    npm_config_registry: registry,
    npm_config_noproxy: '127.0.0.1',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    pnpm_config_registry: registry,
    pnpm_config_update_notifier: 'false',
    ...settings?.(registry, home),
  };
  return (cwd, command, more) => run(cwd, command, { ...variables, ...more });
}
