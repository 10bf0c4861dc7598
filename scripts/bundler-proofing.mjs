// Plugins that let dist/ survive a user's bundler with no settings.

import { parseAst } from 'rolldown/parseAst';

/**
 * A bundle that is an ES module has no `require` for Node's own modules. Node before 20.16 has only
 * that.
 * @type {import('rolldown').Plugin}
 */
export const builtinsWithoutRequire = {
  name: 'builtins-without-require',
  renderChunk: (code) =>
    code.replace(/\brequire\(("node:[\w/]+")\)/g, '(process.getBuiltinModule?.($1) ?? $&)'),
};

const KEEP_NAME = `function keepName(target, value) {
\tif (target.name !== value) Object.defineProperty(target, "name", { value });
}
`;

/**
 * Bundlers rename classes, to minify or to avoid a global, but an interface's name is part of the
 * API. Each exported constructor gets its name back as soon as it is declared.
 * @type {import('rolldown').Plugin}
 */
export const keepClassNames = {
  name: 'keep-class-names',
  renderChunk(code, { exports }) {
    const parts = [];
    let copied = 0;
    for (const { declarations, end } of parseAst(code).body) {
      const { id, init } = declarations?.[0] ?? {};
      if (!/^(Class|Function)Expression$/.test(init?.type) || !exports.includes(id.name)) continue;
      parts.push(code.slice(copied, end), `\nkeepName(${id.name}, "${id.name}");`);
      copied = end;
    }
    return copied === 0 ? null : `${parts.join('')}${code.slice(copied)}\n${KEEP_NAME}`;
  },
};
