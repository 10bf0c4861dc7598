// What each binary needs of its system, as the file itself says. FLEETDOM_RELEASE names a staged
// release to check instead of the binaries under npm/.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { binaryOf, GLIBC, TRIPLES } from '../../scripts/platforms/targets.mjs';
import { readELF, readMachO, readPE } from './binary-formats.mjs';

const READERS = { linux: readELF, darwin: readMachO, win32: readPE };

/** What every installation has. A Visual C++ runtime, MinGW's libraries and libnode are not among them. */
const LIBRARIES = {
  gnu: /^(lib(c|m|dl|rt|util|pthread|gcc_s)|ld-linux[\w-]*)\.so\.\d$/,
  musl: /^(libc\.so|libc\.musl-\w+\.so\.1|libgcc_s\.so\.1)$/,
  darwin: /^\/usr\/lib\/lib(System\.B|iconv\.2|charset\.1)\.dylib$/,
  msvc: /^(api-ms-win-[\w-]+|kernel32|ntdll|advapi32|bcrypt(primitives)?|userenv|ws2_32)\.dll$/,
};

const isNewer = (version, than) => version.localeCompare(than, 'en', { numeric: true }) > 0;

for (const target of Object.keys(TRIPLES)) {
  const [system, cpu, abi = system] = target.split('-');

  test(`${target} is for its CPU, exports its entry point, and needs only its system`, () => {
    const bytes = readFileSync(join(process.env.FLEETDOM_RELEASE ?? '.', binaryOf(target)));
    const library = READERS[system](bytes);
    assert.equal(library.cpu, cpu);
    assert.ok(library.exports.includes('napi_register_module_v1'), `${library.exports}`);
    // Another addon in Rust has symbols of the same names. Windows never mixes them up.
    if (system !== 'win32')
      assert.deepEqual(library.exports.filter((name) => /^_(ZN|R)/.test(name)).slice(0, 5), []);
    assert.ok(library.libraries.length > 0);
    for (const name of library.libraries) assert.match(name, LIBRARIES[abi]);

    const glibc = library.versions?.flatMap((name) => /^GLIBC_(.*)/.exec(name)?.[1] ?? []);
    if (abi === 'musl') assert.deepEqual(glibc, []);
    if (abi === 'gnu') {
      assert.ok(glibc.length > 0);
      assert.deepEqual(
        glibc.filter((version) => isNewer(version, GLIBC)),
        [],
      );
    }
    // Node 20 runs on macOS 10.15 for Intel, and on 11 for Apple's chips.
    if (system === 'darwin')
      assert.ok(library.oldestSystem <= (cpu === 'x64' ? 10 : 11), `macOS ${library.oldestSystem}`);
    // Apple's chips run no code without a signature, though it need not name anyone.
    if (target === 'darwin-arm64') {
      assert.ok(library.isSigned);
      bytes[bytes.length >> 1] ^= 1;
      assert.ok(!readMachO(bytes).isSigned);
    }
  });
}
