import { createQueryRun, type CommandSettings, type QueryRun } from '../../native/command';
import { reasonOf } from '../../native/errors';
import { defineCommand, type Command, type Status, type Values } from '../command';
import { UsageError } from '../errors';
import { forEachDocument, sourcesOf, withLimitAdvice } from '../inputs';
import { outputBeside } from '../output';
import { PARSE_FLAGS, readParseFlags, RECOVER_FLAG } from '../parse-flags';
import { printNotice } from '../terminal';

const FLAGS = {
  text: { short: 't', help: 'Print the text of each match' },
  attribute: {
    short: 'a',
    value: 'NAME',
    multiple: true,
    help: 'Print this attribute of each match that has it',
  },
  json: { help: 'Print a line of JSON for each match' },
  pretty: { short: 'p', help: 'Indent the markup' },
  'ignore-whitespace': {
    short: 'w',
    help: 'With --text, leave out blank text nodes, and print each other on a line',
  },
  'remove-nodes': {
    short: 'r',
    value: 'SELECTOR',
    multiple: true,
    help: 'Leave these elements out of the output',
  },
  base: {
    short: 'b',
    value: 'URL',
    help: 'Resolve href, src, srcset and other URLs against this one',
  },
  'detect-base': { short: 'B', help: "Resolve them against the page's <base>, or else --base" },
  templates: { help: 'Search inside templates and declarative shadow roots too' },
  xpath: { help: 'Take SELECTOR as an XPath 1.0 expression' },
  namespace: { value: 'PREFIX=URL', multiple: true, help: 'Bind a prefix for --xpath' },
  filename: { short: 'f', value: 'FILE', multiple: true, help: 'Read this file, as an INPUT' },
  output: { short: 'o', value: 'FILE', help: 'Write to this file instead of stdout' },
  ...RECOVER_FLAG,
  ...PARSE_FLAGS,
} as const;

type Given = Values<typeof FLAGS>;

function readNamespace(binding: string): [prefix: string, url: string] {
  const [, prefix, url] = /^([^=:\s]+)=(.+)$/s.exec(binding) ?? [];
  if (!prefix) throw new UsageError(`--namespace needs PREFIX=URL, but got '${binding}'.`);
  return [prefix, url];
}

function compile(expression: string, values: Given, settings: CommandSettings): QueryRun {
  if (values.namespace && !values.xpath) throw new UsageError('--namespace needs --xpath.');
  const options = {
    expression,
    xpath: values.xpath ?? false,
    namespaces: values.namespace?.map(readNamespace) ?? [],
    removals: values['remove-nodes'] ?? [],
    base: values.base,
    detectsBase: values['detect-base'] ?? false,
    templates: values.templates ?? false,
    text: values.text ?? false,
    ignoresWhitespace: values['ignore-whitespace'] ?? false,
    attributes: [...new Set(values.attribute)],
    pretty: values.pretty ?? false,
    json: values.json ?? false,
  };
  try {
    return createQueryRun(options, settings);
  } catch (error) {
    const fault = reasonOf(error, 'Usage');
    if (fault === undefined) throw error;
    const isPath = expression.startsWith('/') && fault.startsWith(`'${expression}'`);
    throw new UsageError(
      isPath && !values.xpath ? `${fault} For XPath, add --xpath.` : withLimitAdvice(fault),
    );
  }
}

async function run(values: Given, [expression, ...named]: string[]): Promise<Status> {
  if (expression === undefined) throw new UsageError('query needs a selector.');
  const settings = { ...readParseFlags(values), recover: values.recover, output: values.output };
  const query = compile(expression, values, settings);
  const sources = sourcesOf([...(values.filename ?? []), ...named]);
  const output = await outputBeside(values.output, sources);
  const status = await forEachDocument(sources, settings, async (reader, name) => {
    const namespace = query.open(reader);
    for (const warning of reader.warnings()) printNotice(`${name}: Warning: ${warning}`);
    if (namespace !== null) {
      printNotice(
        `${name}: No match. The root element is in a namespace, so its name needs a ` +
          `prefix in XPath: give --namespace n=${namespace} and write n:NAME.`,
      );
    }
    output.start();
    for (let piece; (piece = query.read());) await output.write(Buffer.from(piece));
  });
  output.end();
  return status;
}

export const queryCommand: Command = defineCommand({
  summary: 'Print what a selector matches, as markup, text, attributes or JSON',
  operands: 'SELECTOR [INPUT...]',
  description: [
    'Prints one result for each match, in document order. An INPUT is a file, a folder or a ' +
      'quoted glob, and may be an archive, as for extract. With none, or with -, it reads stdin.',
  ],
  flags: FLAGS,
  examples: [
    ['The text of each heading', "fleetdom query -t 'h1, h2' page.html"],
    [
      'Every link, as an absolute URL',
      'fleetdom query a -a href -b https://example.com/ < page.html',
    ],
    ['An article without its scripts, indented', 'fleetdom query article -p -r script page.html'],
    ['Images as JSON', 'fleetdom query img --json -a src -a alt page.html'],
    ['The titles in a feed', "fleetdom query --xpath '//item/title/text()' feed.xml"],
  ],
  run,
});
