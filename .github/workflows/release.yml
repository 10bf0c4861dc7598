# Builds a binary for each platform, and installs the packages there. A tag also publishes them.
name: Release

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

# A new version of a tool must not fail a release. An exact version of Node also fixes its npm.
env:
  RUSTUP_TOOLCHAIN: 1.95.0
  ZIG_VERSION: 0.15.2
  ZIGBUILD_VERSION: 0.24.1
  CHROME_VERSION: 156.0.8078.4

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
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with: { persist-credentials: false }
      - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
        with: { node-version: 24.21.0, package-manager-cache: false }
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --no-self-update --profile minimal --target "$TARGET"
      - name: Install Zig and cargo-zigbuild
        if: matrix.flag == '--cross-compile'
        run: |
          python3 -m venv "$RUNNER_TEMP/zig"
          "$RUNNER_TEMP/zig/bin/pip" install "cargo-zigbuild==$ZIGBUILD_VERSION" "ziglang==$ZIG_VERSION"
          echo "$RUNNER_TEMP/zig/bin" >> "$GITHUB_PATH"
      - name: Link the C runtime in, so that users need no Visual C++ redistributable
        if: runner.os == 'Windows'
        run: echo 'RUSTFLAGS=-C target-feature=+crt-static' >> "$GITHUB_ENV"
      - run: npm ci
      - run: npm run build:native -- --target "$TARGET" ${FLAG:+"$FLAG"} -- --locked
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        with:
          name: binary-${{ matrix.target }}
          path: fleetdom.*.node
          if-no-files-found: error

  stage:
    name: Stage the packages, and try them in each runtime
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with: { persist-credentials: false }
      - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
        with: { node-version: 24.21.0, package-manager-cache: false }
      - uses: actions/download-artifact@37930b1c2abaa49bbe596cd826c3c89aef350131 # v7.0.0
        with: { pattern: binary-*, path: artifacts, merge-multiple: true }
      - run: npm ci && npm ci --prefix __test__/install/tools
      - run: cp artifacts/fleetdom.linux-x64-gnu.node . && npm run build:js
      - run: node scripts/stage-release.mjs artifacts release __test__/install/tools/node_modules/node-2?/bin/node
      - run: FLEETDOM_RELEASE=release node --test __test__/platforms/files.test.mjs
      - run: FLEETDOM_RELEASE=release node --test __test__/install/{hosts,managers,publish}.test.mjs
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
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
        node: [20.20.2, 26.10.0]
        libc: ['']
        include:
          - { runner: ubuntu-24.04, node: 24.21.0, libc: musl }
          - { runner: ubuntu-24.04-arm, node: 24.21.0, libc: musl }
    env:
      FLEETDOM_RELEASE: release
      IMAGE: node:${{ matrix.node }}-alpine
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with: { persist-credentials: false }
      - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
        with: { node-version: '${{ matrix.node }}', package-manager-cache: false }
      - uses: actions/download-artifact@37930b1c2abaa49bbe596cd826c3c89aef350131 # v7.0.0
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
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with: { persist-credentials: false }
      - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
        with: { node-version: 20.20.2, package-manager-cache: false }
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --no-self-update --profile minimal --component clippy,rustfmt
      - run: sudo apt-get update && sudo apt-get install --yes redis-server
      - name: Install Chrome for Testing, as the runner's own Chromium follows each release
        working-directory: ${{ runner.temp }}
        run: |
          curl --fail --location --retry 3 --remote-name \
            "https://storage.googleapis.com/chrome-for-testing-public/$CHROME_VERSION/linux64/chrome-linux64.zip"
          unzip -q chrome-linux64.zip
          echo "CHROMIUM_PATH=$PWD/chrome-linux64/chrome" >> "$GITHUB_ENV"
      - run: npm ci && npm run lint
      # Without CI, the tests that need the public suites skip. Those are not in the repository.
      - run: env -u CI npm test

  publish:
    name: Publish
    if: github.ref_type == 'tag'
    needs: [install, test]
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      id-token: write # npm trades this job's identity for the right to publish.
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with: { persist-credentials: false }
      - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
        with: { node-version: 24.21.0, package-manager-cache: false }
      - uses: actions/download-artifact@37930b1c2abaa49bbe596cd826c3c89aef350131 # v7.0.0
        with: { name: release, path: release }
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./release/package.json').version")"
      - name: Install an npm that has trusted publishing
        run: npm install --global npm@12.2.3
      # npm adds provenance by itself if the repository is public. Asking for it fails otherwise.
      - run: node scripts/publish-release.mjs release
