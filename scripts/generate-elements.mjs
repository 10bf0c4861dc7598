// Writes lib/html/generated: the element interfaces, their reflected attributes and the tag names.

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'webidl2';
import { FREQUENT_TAGS, MIXINS, PROSE } from './reflection-table.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const FOLDER = 'lib/html/generated';
const read = (path) => readFileSync(`node_modules/${path}`, 'utf8');
const quote = (value) => JSON.stringify(value);
const elementsOf = (spec) => JSON.parse(read(`@webref/elements/${spec}.json`)).elements;

const idl = ['html', 'wai-aria'].flatMap((spec) => parse(read(`@webref/idl/${spec}.idl`)));
const libDom = read('typescript/lib/lib.dom.d.ts');
const htmlElements = elementsOf('html').sort((a, b) => (a.name < b.name ? -1 : 1));

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** Each interface below HTMLElement with its parent, parents first. */
function subInterfaces(parent = 'HTMLElement') {
  return idl
    .filter(({ type, inheritance }) => type === 'interface' && inheritance === parent)
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => [{ name, parent }, ...subInterfaces(name)]);
}

function attributesOf(owner) {
  // The mixin that SVG and MathML share is a class of its own.
  const mixins = idl
    .filter(({ target, includes }) => target === owner && !includes.startsWith('HTMLOrSVG'))
    .map(({ includes }) => includes);
  return idl
    .filter(({ name }) => name === owner || mixins.includes(name))
    .flatMap(({ members }) => members.filter(({ type }) => type === 'attribute'));
}

/** The extended attributes of a member and its type, with their values. */
function annotationsOf({ extAttrs, idlType }) {
  const valueOf = ({ value }) =>
    Array.isArray(value) ? value.map(valueOf) : JSON.parse(/^["\d]/.test(value) ? value : 'true');
  return Object.fromEntries(
    [...extAttrs, ...idlType.extAttrs].map(({ name, rhs }) => [name, rhs ? valueOf(rhs) : true]),
  );
}

/** The kind of reflection that the IDL asks for, and its arguments. */
function kindFromIDL({ name, idlType }, notes) {
  const fallback = notes.ReflectDefault ? [notes.ReflectDefault] : [];
  if (notes.ReflectURL) return ['url'];
  if (notes.ReflectNonNegative) return ['nonNegative'];
  if (notes.ReflectPositiveWithFallback) return ['positiveWithFallback', ...fallback];
  if (notes.ReflectPositive)
    return [idlType.idlType === 'double' ? 'positiveDouble' : 'positive', ...fallback];
  if (notes.ReflectRange) return ['clamped', notes.ReflectDefault ?? 0, ...notes.ReflectRange];
  if (!notes.Reflect) return [];
  if (idlType.generic === 'FrozenArray') return ['elements'];
  if (notes.LegacyNullToEmptyString) return ['stringOrEmpty'];
  const kind = {
    DOMString: idlType.nullable ? 'nullableString' : 'string',
    DOMTokenList: 'tokens',
    Element: 'element',
    USVString: 'wellFormedString',
    boolean: 'boolean',
    long: 'long',
    'unsigned long': 'unsigned',
  }[idlType.idlType];
  if (kind === undefined) throw new Error(`No kind of reflection fits ${name}.`);
  return [kind, ...fallback];
}

/** lib.dom.d.ts narrows some strings to their keywords. */
function keywordType(owner, name) {
  const body = libDom.match(new RegExp(`^interface ${owner} [^]*?^}`, 'm'))?.[0];
  const type = body?.match(new RegExp(`^    ${name}: (.*);`, 'm'))?.[1];
  const spelledOut = libDom.match(new RegExp(`^type ${type} = (".*);`, 'm'))?.[1] ?? type;
  return /^"[^"]*"( \| "[^"]*")*$/.test(spelledOut) ? spelledOut : undefined;
}

function declarationOf(owner, { name, idlType }) {
  if (idlType.idlType === 'DOMTokenList')
    return `get ${name}(): DOMTokenList; set ${name}(value: string);`;
  const type = idlType.generic
    ? 'ReadonlyArray<Element>'
    : /long|double/.test(idlType.union ? '' : idlType.idlType)
      ? 'number'
      : ({ boolean: 'boolean', Element: 'Element' }[idlType.idlType] ??
        keywordType(owner, name) ??
        'string');
  return `${name}: ${type}${idlType.nullable ? ' | null' : ''};`;
}

function reflectedOf(owner) {
  return attributesOf(owner).flatMap((member) => {
    const { name } = member;
    const notes = annotationsOf(member);
    const prose = PROSE[`${owner}.${name}`] ?? PROSE[name];
    const [kind, ...args] = prose ? [prose.kind, ...prose.args] : kindFromIDL(member, notes);
    if (kind === undefined) return [];
    const attribute = typeof notes.Reflect === 'string' ? notes.Reflect : prose?.attribute;
    // An ARIA name is the member's with a dash, which the run-time code adds.
    const isImplied = !attribute || attribute === name.toLowerCase().replace(/^aria/, 'aria-');
    return {
      owner,
      entry: isImplied ? name : `${name}=${attribute}`,
      kind: `As.${kind}(${args.map(quote)})`,
      declaration: declarationOf(owner, member),
    };
  });
}

const interfaces = subInterfaces();
const names = interfaces.map(({ name }) => name);
const importOf = (used, type = '') =>
  `import ${type} { ${names.filter((name) => used.includes(name))} } from './interfaces';`;

const body = (owner) => reflectedOf(owner).map(({ declaration }) => declaration);

function interfacesFile() {
  const mixins = [...new Set(Object.values(MIXINS).flat())].sort().map((path) => path.split('#'));
  return [
    `import type { DOMTokenList } from '../../dom/dom-token-list';`,
    `import type { Element } from '../../dom/element';`,
    `import { HTMLElement } from '../html-element';`,
    ...[...groupBy(mixins, ([file]) => file)].map(
      ([file, group]) =>
        `import type { ${group.map(([, name]) => name)} } from '${posix.join('..', file)}';`,
    ),
    '',
    `export interface ARIAMixin {\n${body('ARIAMixin').join('\n')} }\n`,
    ...interfaces.flatMap(({ name, parent }) => {
      // A mixin from lib/dom extends Node, whose members have wider types than an element's.
      const bases = MIXINS[name]
        ?.map((path) => path.split('#'))
        .map(([file, mixin]) =>
          file.startsWith('..') ? `Omit<${mixin}, keyof HTMLElement>` : mixin,
        );
      const members = body(name).join('\n');
      const head = `export interface ${name} ${bases ? `extends ${bases}` : ''}`;
      return [
        ...(bases || members ? [`${head} {\n${members} }`] : []),
        `export class ${name} extends ${parent} {}\n`,
      ];
    }),
  ];
}

function reflectionsFile() {
  const all = ['ARIAMixin', 'HTMLElement', ...names].flatMap(reflectedOf);
  const rows = [...groupBy(all, ({ kind }) => kind)].map(([kind, ofKind]) => {
    const owners = [...groupBy(ofKind, ({ owner }) => owner)].map(
      ([owner, members]) =>
        `[${owner === 'ARIAMixin' ? 'Element' : owner}, ${quote(members.map(({ entry }) => entry).join(' '))}]`,
    );
    return `reflect(${kind}, [${owners}]);`;
  });
  return [
    `import { Element } from '../../dom/element';`,
    `import { defineInterface } from '../../webidl/interface';`,
    `import { HTMLElement } from '../html-element';`,
    `import * as As from '../reflection';`,
    `import { reflect } from '../reflection/reflect';`,
    importOf(names),
    '',
    `export const ELEMENT_INTERFACES: (typeof HTMLElement)[] = [${names}];\n`,
    'ELEMENT_INTERFACES.forEach((target) => defineInterface(target));\n',
    ...rows,
  ];
}

function tagInterfacesFile() {
  // The list of elements gives menuitem an interface, but the standard's algorithm does not.
  const known = htmlElements.filter(
    (element) => element.interface !== 'HTMLUnknownElement' && element.name !== 'menuitem',
  );
  const byInterface = groupBy(known, (element) => element.interface);
  const frequent = FREQUENT_TAGS.split(' ').map(
    (tag) => known.find(({ name }) => name === tag).interface,
  );
  return [
    `import { ID, STORE } from '../../dom/slots';`,
    `import { wrapperConstructor, type WrapperFactory } from '../../dom/wrappers';`,
    `import { HTMLElement } from '../html-element';`,
    importOf([...byInterface.keys()]),
    '',
    'export function interfaceOfTag(localName: string): typeof HTMLElement | undefined {',
    'switch (localName) {',
    ...[...byInterface].map(
      ([name, group]) => `${group.map((tag) => `case '${tag.name}':`).join(' ')} return ${name};`,
    ),
    '} }\n',
    '/** The copies are alike on purpose: see `wrapperFactory`. */',
    'export function ownFactoryOf(target: typeof HTMLElement): WrapperFactory | undefined {',
    'switch (target) {',
    ...frequent.map(
      (name) =>
        `case ${name}: {
          const Wrapper = wrapperConstructor(target, function (store, id) { this[STORE] = store; this[ID] = id; });
          return (store, id) => new Wrapper(store, id);
        }`,
    ),
    '} }',
  ];
}

function tagNameMapsFile() {
  const map = (name, entries) =>
    `interface ${name} {\n${entries.map(([tag, type]) => `'${tag}': ${type};`).join('\n')} }\n`;
  const html = (isObsolete) =>
    htmlElements
      .filter(({ obsolete = false }) => obsolete === isObsolete)
      .map((element) => [element.name, element.interface]);
  const foreign = (type, ...specs) =>
    [...new Set(specs.flatMap(elementsOf).map(({ name }) => name))]
      .sort()
      .map((tag) => [tag, type]);
  return [
    `import type { HTMLElement } from '../html-element';`,
    `import type { MathMLElement } from '../mathml-element';`,
    importOf(
      htmlElements.map((element) => element.interface),
      'type',
    ),
    '',
    "declare module '../../dom/forward-types' {",
    map('HTMLElementTagNameMap', html(false)),
    map('HTMLElementDeprecatedTagNameMap', html(true)),
    map('MathMLElementTagNameMap', foreign('MathMLElement', 'mathml-core')),
    '}',
  ];
}

const BANNER = '// Generated by scripts/generate-elements.mjs. Run `npm run generate`.\n';
for (const [name, lines] of Object.entries({
  'global-attributes': [`export interface GlobalAttributes {\n${body('HTMLElement').join('\n')} }`],
  interfaces: interfacesFile(),
  reflections: reflectionsFile(),
  'tag-interfaces': tagInterfacesFile(),
  'tag-name-maps': tagNameMapsFile(),
})) {
  writeFileSync(`${FOLDER}/${name}.ts`, [BANNER, ...lines].join('\n'));
}
execFileSync(process.execPath, ['node_modules/oxfmt/bin/oxfmt', FOLDER]);
