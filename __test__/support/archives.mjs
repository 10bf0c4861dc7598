// Writes small archives, with whatever fault a test asks for.

import { crc32, deflateRawSync } from 'node:zlib';

/** @type {(...parts: (string | ArrayLike<number>)[]) => Buffer} */
export const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export const HTML = 'Content-Type: text/html';

export const FEED = `<?xml version="1.0"?>
<rss version="2.0"><channel><title><![CDATA[feed]]></title></channel></rss>
`;

export const response = (headers, body, status = '200 OK') =>
  bytes([`HTTP/1.1 ${status}`, ...headers, '', ''].join('\r\n'), body);

export function warcRecord(block, options = {}) {
  const { url = 'https://example.com/', type = 'response', fields = [], offBy = 0 } = options;
  const length = `Content-Length: ${Buffer.byteLength(block) + offBy}`;
  const head = ['WARC/1.0', `WARC-Type: ${type}`, `WARC-Target-URI: ${url}`, ...fields, length];
  return bytes(`${head.join('\r\n')}\r\n\r\n`, block, options.closing ?? '\r\n\r\n');
}

export function arcRecord(url, type, block, { offBy = 0, more = '' } = {}) {
  const length = Buffer.byteLength(block) + offBy;
  return bytes(`${url} 192.0.2.1 20100101000000 ${type} ${more}${length}\n`, block, '\n');
}

export const ARC_START = arcRecord(
  'filedesc://crawl.arc',
  'text/plain',
  '1 0 Example\nURL IP-address Archive-date Content-type Archive-length\n\n',
);

export const harOf = (entries, indent = 2) =>
  JSON.stringify({ log: { version: '1.2', pages: [{ title: ']}' }], entries } }, null, indent);

export const harEntry = (url, content, more) => ({
  request: { method: 'GET', url },
  response: { status: 200, headers: [], content, ...more },
});

/** Each part is its header lines and its body. */
export function mhtmlOf(parts, type = 'multipart/related; boundary="--=_b"') {
  const head = `From: <Saved by Blink>\r\nMIME-Version: 1.0\r\nContent-Type: ${type}\r\n\r\n`;
  const framed = parts.map(([fields, body]) =>
    bytes(['----=_b', ...fields, '', ''].join('\r\n'), body, '\r\n'),
  );
  return bytes(head, ...framed, '----=_b--\r\n');
}

/** A zstd frame of raw blocks, since Node 20 cannot compress with zstd. */
export function zstdFrame(content, blockSize = 1000) {
  const body = Buffer.from(content);
  const blocks = [];
  for (let at = 0; at === 0 || at < body.length; at += blockSize) {
    const block = body.subarray(at, at + blockSize);
    const head = (block.length << 3) | (at + blockSize >= body.length ? 1 : 0);
    blocks.push([head, head >> 8, head >> 16], block);
  }
  return bytes([0x28, 0xb5, 0x2f, 0xfd, 0, 0x50], ...blocks);
}

/** Little-endian numbers, each given as its size in bytes and its value. */
function numbers(...fields) {
  return bytes(
    ...fields.map(([size, value]) => {
      const field = Buffer.alloc(size);
      field.writeUIntLE(value, 0, size);
      return field;
    }),
  );
}

/** `offsetOf` can change where the directory says that each file is. */
export function zipOf(files, { method = 8, flags = 0, offsetOf = (offset) => offset } = {}) {
  const [locals, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = { 8: deflateRawSync, 93: zstdFrame }[method]?.(data) ?? data;
    const sizes = numbers([4, crc32(data)], [4, packed.length], [4, data.length]);
    const kind = numbers([2, 20], [2, flags], [2, method], [4, 0]);
    const common = bytes(kind, sizes, numbers([2, name.length], [2, 0]));
    locals.push(bytes('PK\x03\x04', common, name, packed));
    const place = numbers([6, 0], [4, 0], [4, offsetOf(offset)]);
    directory.push(bytes('PK\x01\x02', [20, 0], common, place, name));
    offset += locals.at(-1).length;
  }
  const [count, listed] = [[2, locals.length], bytes(...directory)];
  const end = numbers([4, 0], count, count, [4, listed.length], [4, offset], [2, 0]);
  return bytes(...locals, listed, 'PK\x05\x06', end);
}

export function tarOf(files, { hasMark = true } = {}) {
  const entries = Object.entries(files).map(([name, content]) => {
    const [header, data] = [Buffer.alloc(512), Buffer.from(content)];
    header.write(name);
    header.write(data.length.toString(8).padStart(11, '0'), 124);
    header.write(`${' '.repeat(8)}${name.endsWith('/') ? 5 : 0}`, 148);
    if (hasMark) header.write('ustar\x0000', 257);
    const sum = header.reduce((total, byte) => total + byte);
    header.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
    return bytes(header, data, Buffer.alloc(-data.length & 511));
  });
  return bytes(...entries, Buffer.alloc(1024));
}
