// Runs the installed package in other runtimes, test runners and bundles, and checks its manifest.

import assert from 'node:assert/strict';
import { copyFileSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { testJestEnvironment, testVitestEnvironment } from './environments.mjs';
import { assertAnswers, assertCommandWorks, newProject, root, run } from './projects.mjs';
import { serveRelease, stageRelease } from './registry.mjs';
import { nodeOf, skip, tool } from './toolbox.mjs';

const NODE_LINES = [20, 22, 24, 26];
const newestNode = nodeOf(NODE_LINES.at(-1));

const RUNTIMES = {
  ...Object.fromEntries(NODE_LINES.map((line) => [`Node ${line}`, [nodeOf(line)]])),
  Bun: [tool('@oven/bun-linux-x64/bin/bun'), '--no-install'],
  Deno: [tool('@deno/linux-x64-glibc/deno'), 'run', '--allow-read', '--allow-env', '--allow-ffi'],
};
/** Its `napi_create_arraybuffer` does not clear the memory. */
const OLDER_BUN = [tool('bun-1.3/bin/bun'), '--no-install'];
const QUIET = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
/** CI runs this file at a low priority, beside other tests. */
const LONG_TIMEOUT = '--testTimeout=300000';
const BINARY = 'fleetdom.linux-x64-gnu.node';

await test('the installed package', { skip }, async (context) => {
  const { npm, tarball } = await serveRelease(await stageRelease(NODE_LINES.map(nodeOf)));
  const project = newProject();
  await npm(project, 'install', 'fleetdom');
  const inProject = (...path) => join(project, ...path);

  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    for (const file of ['main.mjs', 'main.cjs', 'threads.mjs']) {
      await context.test(`runs ${file} on ${name}`, async () => {
        assertAnswers(await run(project, [...runtime, file], QUIET));
      });
    }
    await context.test(`runs the command on ${name}`, () =>
      assertCommandWorks(project, [...runtime, 'node_modules/fleetdom/dist/cli.js'], QUIET),
    );
  }

  for (const [name, runtime] of Object.entries({ ...RUNTIMES, 'Bun 1.3.6': OLDER_BUN })) {
    await context.test(`leaks no heap and reads no shared memory on ${name}`, async () => {
      assert.equal(await run(project, [...runtime, 'memory.cjs'], QUIET), 'sound\n');
    });
  }

  await context.test('has a code cache that each Node accepts', async () => {
    for (const line of NODE_LINES) {
      assert.equal(await run(project, [nodeOf(line), 'code-cache.cjs']), 'accepted\n');
    }
  });

  for (const pool of ['forks', 'threads', 'vmThreads']) {
    await context.test(`works in Vitest with ${pool}`, async () => {
      const vitest = [newestNode, tool('vitest/vitest.mjs'), 'run', 'vitest.spec', '--globals'];
      assert.match(
        await run(project, [...vitest, `--pool=${pool}`, LONG_TIMEOUT]),
        /Tests +1 passed/,
      );
    });
  }

  for (const line of [NODE_LINES[0], NODE_LINES.at(-1)]) {
    await context.test(`works in Jest on Node ${line}`, async () => {
      const jest = [nodeOf(line), tool('jest/bin/jest.js'), 'jest.spec', '--json', LONG_TIMEOUT];
      const output = await run(project, [...jest, '--cacheDirectory', inProject('.jest')]);
      assert.equal(JSON.parse(output).numPassedTests, 2);
    });
  }

  await testJestEnvironment(context, project);
  await testVitestEnvironment(context, project);

  const BUNDLES = [
    ['main.mjs', 'esm.mjs', '--format=esm'],
    ['main.mjs', 'cjs.cjs', '--format=cjs'],
    ['main.cjs', 'minified-esm.mjs', '--format=esm', '--minify'],
    ['main.cjs', 'minified-cjs.cjs', '--format=cjs', '--minify'],
  ];
  for (const [input, name, ...flags] of BUNDLES) {
    await context.test(`is bundled by esbuild as ${name}`, async () => {
      const bundle = inProject('out', name);
      const esbuild = [
        process.execPath,
        tool('esbuild/bin/esbuild'),
        '--bundle',
        '--platform=node',
      ];
      await run(project, [...esbuild, input, `--outfile=${bundle}`, ...flags]);
      assertAnswers(await run(project, [process.execPath, bundle]));

      // Deployed with no node_modules.
      const elsewhere = newProject();
      copyFileSync(bundle, join(elsewhere, name));
      await assert.rejects(run(elsewhere, [newestNode, name]), /If this is a bundle, put/);
      cpSync(inProject('node_modules/@fleetdom/linux-x64-gnu', BINARY), join(elsewhere, BINARY));
      assertAnswers(await run(elsewhere, [newestNode, name]));
    });
  }

  await context.test('passes publint', async () => {
    const publint = [process.execPath, tool('publint/src/cli.js'), '--strict', tarball];
    assert.match(await run(project, publint), /All good/);
  });

  await context.test('passes @arethetypeswrong/cli', async () => {
    const attw = [process.execPath, tool('@arethetypeswrong/cli/dist/index.js'), tarball];
    assert.match(await run(project, [...attw, '--no-definitely-typed']), /No problems found/);
  });

  // The declarations of some entry points refer to these.
  mkdirSync(inProject('node_modules/@types'));
  for (const name of ['@types/node', 'parse5']) {
    symlinkSync(join(root, 'node_modules', name), inProject('node_modules', name));
  }
  const files = ['typed.mts', 'typed.cts'];
  for (const file of files) copyFileSync(inProject('typed.ts'), inProject(file));
  for (const [module, moduleResolution] of [
    ['nodenext', 'nodenext'],
    ['preserve', 'bundler'],
  ]) {
    await context.test(`compiles under ${moduleResolution}`, async () => {
      const checks = { strict: true, skipDefaultLibCheck: true, noEmit: true };
      const compilerOptions = { module, moduleResolution, types: ['node'], ...checks };
      writeFileSync(inProject('tsconfig.json'), JSON.stringify({ compilerOptions, files }));
      const tsc = join(root, 'node_modules/typescript/bin/tsc');
      assert.equal(await run(project, [process.execPath, tsc]), '');
    });
  }
});
