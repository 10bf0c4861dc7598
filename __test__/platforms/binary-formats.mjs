// Reads what a shared library says of itself, in the formats of the three systems.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';

/** @typedef {{ cpu: string, libraries: string[], exports: string[] }} Library */

const textAt = (bytes, at) => bytes.toString('latin1', at, bytes.indexOf(0, at));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/**
 * https://refspecs.linuxfoundation.org/elf/gabi4+/ch4.sheader.html
 * @returns {Library & { versions: string[] }} with the symbol versions that it needs
 */
export function readELF(bytes) {
  assert.equal(bytes.toString('latin1', 0, 6), '\x7fELF\x02\x01');
  const [u16, u32] = [(at) => bytes.readUInt16LE(at), (at) => bytes.readUInt32LE(at)];
  const sections = times(u16(60), (index) => u32(40) + 64 * index).map((at) => ({
    type: u32(at + 4),
    start: u32(at + 24),
    size: u32(at + 32),
    link: u32(at + 40),
    count: u32(at + 44),
  }));
  const [dynamic, symbols, needs] = [6, 11, 0x6ffffffe].map((type) =>
    sections.find((it) => it.type === type),
  );
  const name = (at) => textAt(bytes, sections[dynamic.link].start + u32(at));
  const entries = ({ start, size }, length) =>
    times(size / length, (index) => start + index * length);
  const versions = [];
  for (let file = 0, at = needs?.start; file < (needs?.count ?? 0); file++, at += u32(at + 12)) {
    for (
      let left = u16(at + 2), item = at + u32(at + 8);
      left > 0;
      left--, item += u32(item + 12)
    ) {
      versions.push(name(item + 8));
    }
  }
  return {
    cpu: { 62: 'x64', 183: 'arm64' }[u16(18)],
    libraries: entries(dynamic, 16).flatMap((at) => (u32(at) === 1 ? [name(at + 8)] : [])),
    exports: entries(symbols, 24).flatMap((at) =>
      u16(at + 6) !== 0 && u32(at) !== 0 ? [name(at)] : [],
    ),
    versions,
  };
}

/** Whether the signature has the right SHA-256 for each page before it. Its numbers are big-endian. */
function isSignatureRight(bytes, start) {
  const u32 = (at) => bytes.readUInt32BE(at);
  const blobs = times(u32(start + 8), (index) => start + u32(start + 16 + 8 * index));
  const directory = blobs.find((at) => u32(at) === 0xfade0c02 && bytes[at + 37] === 2);
  if (u32(start) !== 0xfade0cc0 || directory === undefined) return false;
  const [hashes, count, limit] = [
    directory + u32(directory + 16),
    u32(directory + 28),
    u32(directory + 32),
  ];
  const page = 2 ** bytes[directory + 39];
  const isRight = (index) =>
    createHash('sha256')
      .update(bytes.subarray(index * page, Math.min((index + 1) * page, limit)))
      .digest()
      .equals(bytes.subarray(hashes + 32 * index, hashes + 32 * (index + 1)));
  return (
    limit === start && count === Math.ceil(limit / page) && times(count, isRight).every(Boolean)
  );
}

/**
 * https://github.com/apple-oss-distributions/xnu/blob/main/EXTERNAL_HEADERS/mach-o/loader.h
 * @returns {Library & { isSigned: boolean, oldestSystem: number }}
 */
export function readMachO(bytes) {
  const u32 = (at) => bytes.readUInt32LE(at);
  assert.deepEqual([u32(0), u32(12)], [0xfeedfacf, 6]);
  const commands = [32];
  while (commands.length < u32(16)) commands.push(commands.at(-1) + u32(commands.at(-1) + 4));
  const all = (...types) => commands.filter((at) => types.includes(u32(at)));
  const [[table], [signature], [version]] = [all(2), all(0x1d), all(0x32, 0x24)];
  const symbols = times(u32(table + 12), (index) => u32(table + 8) + 16 * index);
  // The type 0x0f is defined in a section, and external.
  const exported = symbols.filter((at) => bytes[at + 4] === 0x0f);
  return {
    cpu: { 0x1000007: 'x64', 0x100000c: 'arm64' }[u32(4)],
    libraries: all(0xc, 0x80000018).map((at) => textAt(bytes, at + u32(at + 8))),
    exports: exported.map((at) => textAt(bytes, u32(table + 16) + u32(at)).slice(1)),
    isSigned: signature !== undefined && isSignatureRight(bytes, u32(signature + 8)),
    oldestSystem: u32(version + (u32(version) === 0x32 ? 12 : 8)) >>> 16,
  };
}

/**
 * https://learn.microsoft.com/en-us/windows/win32/debug/pe-format
 * @returns {Library}
 */
export function readPE(bytes) {
  const [u16, u32] = [(at) => bytes.readUInt16LE(at), (at) => bytes.readUInt32LE(at)];
  const header = u32(60);
  assert.deepEqual(
    [bytes.toString('latin1', header, header + 4), u16(header + 24)],
    ['PE\0\0', 0x20b],
  );
  const sections = times(u16(header + 6), (index) => header + 24 + u16(header + 20) + 40 * index);
  /** The offset in the file of the address that is stored at `at`. */
  const follow = (at) => {
    const section = sections.findLast((it) => u32(it + 12) <= u32(at));
    return u32(at) - u32(section + 12) + u32(section + 20);
  };
  const [exported, libraries] = [follow(header + 136), []];
  for (let at = follow(header + 144); u32(at + 12) !== 0; at += 20) {
    libraries.push(textAt(bytes, follow(at + 12)).toLowerCase());
  }
  return {
    cpu: { 0x8664: 'x64', 0xaa64: 'arm64' }[u16(header + 4)],
    libraries,
    exports: times(u32(exported + 24), (index) =>
      textAt(bytes, follow(follow(exported + 32) + 4 * index)),
    ),
  };
}
