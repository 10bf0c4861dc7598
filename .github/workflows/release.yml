# Builds a binary for each platform, and installs the packages there. A tag also publishes them.
name: Release

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    name: Build ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        # --use-napi-cross links against glibc 2.17, and --cross-compile links with Zig.
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04, flag: --use-napi-cross }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04, flag: --use-napi-cross }
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-24.04, flag: --cross-compile }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-24.04, flag: --cross-compile }
          - { target: x86_64-apple-darwin, runner: macos-15 }
          - { target: aarch64-apple-darwin, runner: macos-15 }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025 }
          - { target: aarch64-pc-windows-msvc, runner: windows-2025 }
    env:
      TARGET: ${{ matrix.target }}
      FLAG: ${{ matrix.flag }}
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v6
        with: { node-version: 24, package-manager-cache: false }
      - run: rustup update stable --no-self-update && rustup target add "$TARGET"
      - name: Install Zig and cargo-zigbuild
        if: matrix.flag == '--cross-compile'
        run: |
          python3 -m venv "$RUNNER_TEMP/zig"
          "$RUNNER_TEMP/zig/bin/pip" install cargo-zigbuild ziglang
          echo "$RUNNER_TEMP/zig/bin" >> "$GITHUB_PATH"
      - name: Link the C runtime in, so that users need no Visual C++ redistributable
        if: runner.os == 'Windows'
        run: echo 'RUSTFLAGS=-C target-feature=+crt-static' >> "$GITHUB_ENV"
      - run: npm ci
      - run: npm run build:native -- --target "$TARGET" ${FLAG:+"$FLAG"} -- --locked
      - uses: actions/upload-artifact@v6
        with:
          name: binary-${{ matrix.target }}
          path: fleetdom.*.node
          if-no-files-found: error

  stage:
    name: Stage the packages, and try them in each runtime
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v6
        with: { node-version: 24, package-manager-cache: false }
      - uses: actions/download-artifact@v7
        with: { pattern: binary-*, path: artifacts, merge-multiple: true }
      - run: npm ci && npm ci --prefix __test__/install/tools
      - run: cp artifacts/fleetdom.linux-x64-gnu.node . && npm run build:js
      - run: node scripts/stage-release.mjs artifacts release __test__/install/tools/node_modules/node-2?/bin/node
      - run: FLEETDOM_RELEASE=release node --test __test__/install/hosts.test.mjs
      - uses: actions/upload-artifact@v6
        with: { name: release, path: release, if-no-files-found: error }

  install:
    name: Install on ${{ matrix.runner }} ${{ matrix.libc }} with Node ${{ matrix.node }}
    needs: stage
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        runner:
          [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15, windows-2025, windows-11-arm]
        node: [20, 26]
        libc: ['']
        include:
          - { runner: ubuntu-24.04, node: 24, libc: musl }
          - { runner: ubuntu-24.04-arm, node: 24, libc: musl }
    env:
      FLEETDOM_RELEASE: release
      IMAGE: node:${{ matrix.node }}-alpine
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v6
        with: { node-version: '${{ matrix.node }}', package-manager-cache: false }
      - uses: actions/download-artifact@v7
        with: { name: release, path: release }
      - if: matrix.libc != 'musl'
        run: node --test __test__/install/prebuilt.test.mjs
      - if: matrix.libc == 'musl'
        run: >-
          docker run --rm --volume "$PWD:/repository" --workdir /repository --env FLEETDOM_RELEASE
          "$IMAGE" node --test __test__/install/prebuilt.test.mjs

  test:
    name: Lint and test
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v6
        with: { node-version: 20, package-manager-cache: false }
      - run: rustup update stable --no-self-update
      - run: sudo apt-get update && sudo apt-get install --yes redis-server
      - run: npm ci && npm run lint
      # Without CI, the tests that need the public suites skip. Those are not in the repository.
      - run: env -u CI npm test
        env: { CHROMIUM_PATH: /usr/bin/chromium }

  publish:
    name: Publish
    if: github.ref_type == 'tag'
    needs: [install, test]
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      id-token: write # For provenance.
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v6
        with: { node-version: 24, package-manager-cache: false }
      - uses: actions/download-artifact@v7
        with: { name: release, path: release }
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./release/package.json').version")"
      - run: npm ci
      - name: Publish the platform packages, then the main one
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
          NPM_CONFIG_PROVENANCE: true
          NPM_CONFIG_ACCESS: public
          NPM_CONFIG_TAG: ${{ contains(github.ref_name, '-') && 'next' || 'latest' }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          npx napi pre-publish --cwd release --no-gh-release
          npm publish ./release
