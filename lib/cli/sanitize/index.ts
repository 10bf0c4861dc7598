import { defineCommand, type Command, type Status, type Values } from '../command';
import { forEachDocument, sourcesOf } from '../inputs';
import { outputBeside } from '../output';
import { PARSE_FLAGS, readParseFlags } from '../parse-flags';
import { readConfig } from './config';

const FLAGS = {
  config: { short: 'c', value: 'FILE', help: 'Use this SanitizerConfig, as JSON, not the default' },
  fragment: { help: 'Take each input as the content of a <div>, not as a whole document' },
  output: { short: 'o', value: 'FILE', help: 'Write to this file instead of stdout' },
  encoding: PARSE_FLAGS.encoding,
  limit: PARSE_FLAGS.limit,
} as const;

async function run(values: Values<typeof FLAGS>, named: string[]): Promise<Status> {
  const settings = readParseFlags({ ...values, html: true });
  const { createCleaner } = await import('./clean');
  const compile = (config?: object): ((markup: string) => string) =>
    createCleaner(config, values.fragment ?? false, settings.limits);
  const clean = values.config === undefined ? compile() : readConfig(values.config, compile);
  const sources = sourcesOf(named);
  const output = await outputBeside(
    values.output,
    values.config ? [...sources, values.config] : sources,
  );
  const status = await forEachDocument(
    sources,
    { ...settings, output: values.output },
    async (reader) => {
      const markup = clean(reader.readSource().text);
      output.start();
      await output.write(Buffer.from(markup.endsWith('\n') ? markup : `${markup}\n`));
    },
  );
  output.end();
  return status;
}

export const sanitizeCommand: Command = defineCommand({
  summary: 'Print HTML without scripts, or with only what a configuration allows',
  operands: '[INPUT...]',
  description: [
    "Prints each input as the HTML Sanitizer API's safe methods leave it, in UTF-8. An INPUT is a " +
      'file, a folder or a quoted glob, as for extract. With none, or with -, it reads stdin.',
    'Scripts, event handlers and javascript: links go whatever the configuration allows. The ' +
      'default also removes images, forms, styles, and the attributes class and id.',
  ],
  flags: FLAGS,
  examples: [
    ['Clean a page with the default configuration', 'fleetdom sanitize page.html'],
    ['Clean a piece of markup', 'fleetdom sanitize --fragment < page.html'],
    ['Keep only what a file allows', 'fleetdom sanitize --config sanitizer.json page.html'],
  ],
  run,
});
