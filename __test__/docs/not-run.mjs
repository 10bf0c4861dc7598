// What the manual shows and docs.test.mjs cannot run. `lines` are whole shell commands, or the
// first line of a script. `coveredBy` is the test or script that runs them, or their like.

export const NOT_RUN = [
  {
    reason: 'They build the project, and one of them runs this test.',
    coveredBy: '.ci/run',
    lines: ['npm start', 'npm test', 'npm run lint', 'npm run generate'],
  },
  {
    reason: 'They set up a new project, for which they build this one.',
    coveredBy: '__test__/install/from-source.test.mjs',
    lines: [
      'npm init --yes',
      'npm install --allow-git=root git+file:///path/to/fleetdom',
      'cp -R /path/to/fleetdom/examples .',
    ],
  },
  {
    reason: 'They build the project, with package managers that only the tests of installing have.',
    coveredBy: '__test__/install/managers.test.mjs',
    lines: [
      'npm install --allow-git=root "$URL"',
      'pnpm add --allow-build="fleetdom@$URL#$COMMIT" "$URL#$COMMIT"',
      'yarn add "$URL"',
      'yarn config set approvedGitRepositories --json "[\\"${URL#git+}\\"]"',
      'yarn add "fleetdom@$URL"',
      'npm pack',
      'npm install fleetdom@file:/path/to/fleetdom-0.1.0.tgz',
    ],
  },
  {
    reason: 'It needs esbuild, which only the tests of installing have.',
    coveredBy: '__test__/install/hosts.test.mjs',
    lines: ['npx esbuild app.js --bundle --platform=node --format=esm --outfile=out/app.mjs'],
  },
  {
    reason: 'They make a release. Only the staging and installing of its packages can be tried.',
    coveredBy: '__test__/install/prebuilt.test.mjs',
    lines: ['npm version minor', 'git push --follow-tags'],
  },
  {
    reason: 'They publish, and need accounts with GitHub and npm.',
    coveredBy: '__test__/install/publish.test.mjs',
    lines: [
      'gh run download "$RUN_ID" --name release --dir release',
      'npm login',
      'node scripts/publish-release.mjs release',
      'for name in fleetdom $(ls npm | sed "s|^|@fleetdom/|"); do',
      '  npm trust github "$name" --repo "$OWNER/$REPO" --file release.yml --allow-publish --yes',
      '  sleep 2',
      'done',
    ],
  },
  {
    reason: 'They install compilers and emulators, and take most of an hour.',
    coveredBy: 'scripts/platforms/test.mjs',
    lines: ['npm run build:all', 'npm run test:platforms'],
  },
  {
    reason: 'They install packages.',
    coveredBy: 'scripts/install.mjs',
    lines: ['npm install @crawlee/http', 'npm install bullmq ioredis'],
  },
  {
    reason: 'The benchmark builds the project, and takes minutes.',
    coveredBy: 'benchmark/chart.test.mjs',
    lines: [
      'npm run benchmark -- --help',
      'npm run benchmark -- --json results.json',
      'node benchmark/chart.mjs results.json',
    ],
  },
  {
    reason: 'They need a nightly toolchain, and take many minutes.',
    coveredBy: 'tests/html/fuzz_seeds.rs',
    lines: [
      'cargo install cargo-fuzz --locked',
      'mkdir -p fuzz/corpus/xml',
      'cargo +nightly fuzz run -O -a --codegen-units 16 --no-trace-compares xml fuzz/corpus/xml fuzz/seeds/xml -- -dict=fuzz/dictionaries/xml.dict -max_len=1024 -max_total_time=1200',
    ],
  },
  {
    reason: 'They need a checkout of web-platform-tests.',
    coveredBy: '__test__/wpt/run.mjs',
    lines: [
      'FLEETDOM_WPT=../wpt npm run test:wpt',
      'FLEETDOM_WPT=../wpt node __test__/wpt/run.mjs --verbose --expected dom/ranges',
      'FLEETDOM_WPT=../wpt node __test__/wpt/run.mjs --library jsdom',
    ],
  },
  {
    reason: 'They need Redis.',
    coveredBy: '__test__/batch/queue.test.mjs',
    lines: [
      'npx fleetdom worker --queue "$REDIS_URL"',
      'npx fleetdom extract --queue "$REDIS_URL" -f title=h1 -o titles.ndjson --resume /mnt/pages',
    ],
  },
  {
    reason: 'They need Redis, or a site to crawl.',
    coveredBy: '__test__/docs/recipes.test.mjs',
    lines: [
      '// Runs a batch over a BullMQ queue, and prints a line for each page.',
      '// Crawls a site with Crawlee, and prints a line of JSON for each page.',
    ],
  },
];
