import { type Command, defineCommand } from '../command';
import { EXTRACT_FLAGS } from './flags';
import { makePlan } from './plan';
import { runPlan } from './run';

export const extractCommand: Command = defineCommand({
  summary: 'Turn many documents into records: NDJSON, JSON or CSV',
  operands: '[INPUT...]',
  description: [
    'Writes a record for each document, in input order, using all cores. An input that cannot be ' +
      'read gives an error record, and the run goes on.',
    'An INPUT is a file, a folder or a quoted glob. A file is a page, a feed, or MHTML, HAR, WARC, ' +
      'ARC, WACZ, zip or tar, and may be in gzip or zstd. ' +
      'With no INPUT, or with -, stdin holds a list of names, on lines or between NULs, or one page.',
    "A field NAME=SELECTOR gives the first match's text, and NAME[]=SELECTOR that of all matches. " +
      'After the selector, @ asks for an attribute, renderedText, innerHTML or outerHTML instead. ' +
      'A selector that starts with / or ./ is XPath.',
  ],
  flags: EXTRACT_FLAGS,
  examples: [
    [
      'The title and links of every page in a folder',
      "fleetdom extract -f title=h1 -f 'links[]=a@href' pages/",
    ],
    [
      'A row for each product',
      'fleetdom extract --each .product -f name=h2 --format csv shop.html',
    ],
    [
      'A long run, which the same command continues',
      "fleetdom extract -s schema.json -o out.ndjson --resume 'crawl/*.warc.gz'",
    ],
    [
      'The files that find names',
      "find . -name '*.html' -print0 | fleetdom extract -s schema.json",
    ],
    [
      'On the machines that run fleetdom worker',
      'fleetdom extract -s schema.json --queue "$REDIS_URL" /mnt/pages',
    ],
  ],
  run: async (values, operands) => runPlan(makePlan(values, operands)),
});
