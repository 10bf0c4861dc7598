// Writes the interfaces of SVG's elements, with their attributes, constants and types.

import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'webidl2';
import {
  ATTRIBUTE_NAMES,
  ENUMERATIONS,
  INITIAL_VALUES,
  MIXINS,
  PAIRS,
} from './svg-attribute-table.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const read = (path) => readFileSync(`node_modules/@webref/${path}`, 'utf8');
const quote = (value) => JSON.stringify(value);

const idl = ['SVG', 'svg-animations', 'svg-paths', 'filter-effects', 'css-masking'].flatMap(
  (spec) => parse(read(`idl/${spec}.idl`)),
);
const tags = new Map(
  ['SVG2', 'svg-animations', 'svg-paths', 'filter-effects-1', 'css-masking-1']
    .flatMap((spec) => JSON.parse(read(`elements/${spec}.json`)).elements)
    .map((element) => [element.name, element.interface])
    .sort(([a], [b]) => (a < b ? -1 : 1)),
);

/** These are classes of the library itself. */
const WRITTEN = {
  SVGAElement: 'svg-a-element',
  SVGElement: 'svg-element',
  SVGGraphicsElement: 'svg-graphics-element',
};

const elements = idl
  .filter(
    ({ type, partial, name }) =>
      type === 'interface' && !partial && /^SVG.*Element$/.test(name) && !(name in WRITTEN),
  )
  .sort((a, b) => (a.name < b.name ? -1 : 1));

/** An interface's members and those of its mixins, each with the short name of its owner. */
function membersOf(target) {
  const mixins = idl.filter((one) => one.target === target).map(({ includes }) => includes);
  return idl
    .filter(({ name }) => name === target || mixins.includes(name))
    .flatMap(({ name, members }) =>
      members.map((member) => ({ owner: name.replace(/^SVG|Element$/g, ''), member })),
    );
}

function constantsOf(target) {
  const constants = membersOf(target).filter(({ member }) => member.type === 'const');
  return constants.map(({ member }) => [member.name, Number(member.value.value)]);
}

const constantTypes = (target) =>
  constantsOf(target).map(([name, value]) => `readonly ${name}: ${value};`);

function reflectedOf(target) {
  return membersOf(target).filter(
    ({ member }) =>
      member.type === 'attribute' && /^SVG(Animated|.*List$)/.test(member.idlType.idlType),
  );
}

/** An SVGAttribute of lib/html/svg-attributes.ts. */
function rowOf({ owner, member: { name, idlType } }) {
  const inTable = (table) => table[`${owner}.${name}`] ?? table[name];
  const type = idlType.idlType.replace(/^SVG(Animated)?/, '');
  const row = [name, type, ATTRIBUTE_NAMES[name] ?? name];
  if (type === 'Enumeration') return [...row, ...inTable(ENUMERATIONS)];
  const [pair, initial] = [name.slice(0, -1), inTable(INITIAL_VALUES)];
  if (PAIRS.includes(pair))
    return [name, type, pair, initial ?? '0', name.endsWith('X') ? '0' : '1'];
  return initial === undefined ? row : [...row, initial];
}

function definitionsFile() {
  const definition = ({ name, inheritance }) => {
    const [rows, constants] = [reflectedOf(name).map(rowOf), constantsOf(name)];
    const parts = [inheritance, rows, Object.fromEntries(constants)];
    return quote(parts.slice(0, constants.length > 0 ? 3 : rows.length > 0 ? 2 : 1));
  };
  return [
    `import type { SVGAttribute } from '../../svg-attributes';\n`,
    'export function interfaceNameOf(localName: string): string { switch (localName) {',
    ...[...tags].map(([tag, name]) => `case '${tag}': return '${name}';`),
    `default: return 'SVGElement'; } }\n`,
    'type Definition = [parent: string, attributes?: SVGAttribute[], constants?: Record<string, number>];\n',
    '/** As JSON inside a function, which costs nothing until it is called. */',
    'export function definitionOf(name: string): Definition { const definitions: Record<string, string> = {',
    ...elements.map((element) => `${element.name}: '${definition(element)}',`),
    '}; return JSON.parse(definitions[name]); }',
  ];
}

function typesFile() {
  const used = new Set(
    elements.flatMap(({ name }) => reflectedOf(name).map(({ member }) => member.idlType.idlType)),
  );
  used.delete('SVGAnimatedString');
  return [
    ...Object.entries(WRITTEN).map(([name, file]) => `import type { ${name} } from '../${file}';`),
    `import type { SVGAnimatedString } from '../svg-animated-string';`,
    `import type { ${[...new Set(Object.values(MIXINS))]} } from '../svg-elements/members';`,
    `import type { ${[...used].sort()} } from '../svg-values';\n`,
    ...elements.map(({ name, inheritance }) => {
      const mixin = name in MIXINS ? `, Omit<${MIXINS[name]}, keyof SVGElement>` : '';
      const attributes = reflectedOf(name).map(
        ({ member }) => `readonly ${member.name}: ${member.idlType.idlType};`,
      );
      return `export interface ${name} extends ${inheritance}${mixin} {\n${[...attributes, ...constantTypes(name)].join('\n')} }\n`;
    }),
    "declare module '../../dom/forward-types' { interface SVGElementTagNameMap {",
    ...[...tags].map(([tag, name]) => `${tag}: ${name};`),
    '} }',
  ];
}

const VALUE_CONSTANTS = {
  Angle: 'SVGAngle',
  AspectRatio: 'SVGPreserveAspectRatio',
  Length: 'SVGLength',
  Transform: 'SVGTransform',
  Unit: 'SVGUnitTypes',
};

function constantsFile() {
  return Object.entries(VALUE_CONSTANTS).flatMap(([short, name]) => [
    `export interface ${short}Constants {\n${constantTypes(name).join('\n')} }\n`,
    `export const ${short.replace(/\B[A-Z]/g, '_$&').toUpperCase()}_CONSTANTS: Record<keyof ${short}Constants, number> = ${quote(Object.fromEntries(constantsOf(name)))};\n`,
  ]);
}

function windowFile() {
  const names = ['SVGGraphicsElement', ...elements.map(({ name }) => name)];
  const constants = (name) => constantTypes(name).join(' ');
  return [
    `import type { ${names.slice(1)} } from '../../html/generated/svg-interfaces';`,
    `import type { SVGGraphicsElement } from '../../html/svg-graphics-element';`,
    `import type { InterfaceObject } from '../../html/svg-values/animated';\n`,
    'export interface SVGElementInterfaces {',
    ...names.map(
      (name) =>
        `${name}: InterfaceObject<${name}>${constants(name) && ` & { ${constants(name)} }`};`,
    ),
    '}\n',
    `export const SVG_ELEMENT_INTERFACES = '${names.join(' ')}';`,
  ];
}

const FILES = {
  'lib/html/generated/svg-interfaces.ts': typesFile(),
  'lib/html/svg-elements/generated/definitions.ts': definitionsFile(),
  'lib/html/svg-values/generated/constants.ts': constantsFile(),
  'lib/window/generated/svg-interfaces.ts': windowFile(),
};
for (const [path, lines] of Object.entries(FILES)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    path,
    ['// Generated by scripts/generate-svg.mjs. Run `npm run generate`.\n', ...lines].join('\n'),
  );
}
execFileSync(process.execPath, ['node_modules/oxfmt/bin/oxfmt', ...Object.keys(FILES)]);
