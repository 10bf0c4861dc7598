import type { CommandSettings, SourceFile } from '../../native/command';
import type { ParseProblem } from '../../native/errors';
import { defineCommand, type Command, type Status, type Values } from '../command';
import { counted, grouped } from '../counted';
import { UsageError } from '../errors';
import { forEachDocument, inCommandTerms, markFailed, sourcesOf } from '../inputs';
import { PARSE_FLAGS, readParseFlags } from '../parse-flags';
import { writeTrusted } from '../stdout';
import { painterFor, printable, printNotice } from '../terminal';
import { excerpt } from './excerpt';

const DEFAULT_MAX_ERRORS = 1000;

const FLAGS = {
  'max-errors': {
    value: 'N',
    help: `Print at most N errors of an input, and count the rest (default: ${DEFAULT_MAX_ERRORS})`,
  },
  ...PARSE_FLAGS,
} as const;

function readMaxErrors(text = `${DEFAULT_MAX_ERRORS}`): number {
  if (/^(\d+|Infinity)$/.test(text)) return Number(text);
  throw new UsageError(`--max-errors needs a whole number or Infinity, but got '${text}'.`);
}

async function findProblems(
  { bytes, isXml, encoding }: SourceFile,
  { limits }: CommandSettings,
  onError: (problem: ParseProblem) => void,
): Promise<void> {
  const { parseHTML, parseXML, ParseError } = await import('../../index');
  try {
    (isXml ? parseXML : parseHTML)(bytes, { encoding, limits, onError });
  } catch (error) {
    // `onError` has heard of it.
    if (!(error instanceof ParseError)) throw error;
  }
}

function describe(problem: ParseProblem, name: string, text: string): string {
  const paint = painterFor(process.stdout);
  const place = paint('bold', `${printable(name)}:${problem.startLine}:${problem.startCol}:`);
  const message = printable(inCommandTerms(problem.message));
  return `${place} ${message} ${paint('dim', `[${problem.code}]`)}\n${excerpt(text, problem, paint)}`;
}

async function run(values: Values<typeof FLAGS>, named: string[]): Promise<Status> {
  const settings = readParseFlags(values);
  const maxErrors = readMaxErrors(values['max-errors']);
  const sources = sourcesOf(named);
  let [errors, printed, inputs, inputsWithErrors] = [0, 0, 0, 0];
  const status = await forEachDocument(sources, settings, async (reader, name) => {
    inputs++;
    const file = reader.readSource();
    const problems: ParseProblem[] = [];
    const earlier = errors;
    await findProblems(file, settings, (problem) => {
      if (errors++ - earlier < maxErrors) problems.push(problem);
    });
    if (errors === earlier) return;
    markFailed();
    inputsWithErrors++;
    printed += problems.length;
    for (const problem of problems) await writeTrusted(describe(problem, name, file.text));
  });
  if (errors === 0) return status;
  const where = `${grouped(inputsWithErrors)} of ${counted(inputs, 'input')}`;
  const unseen =
    printed < errors ? ` To see the other ${grouped(errors - printed)}, raise --max-errors.` : '';
  printNotice(`${counted(errors, 'error')} in ${where}.${unseen}`);
  return 1;
}

export const checkCommand: Command = defineCommand({
  summary: 'Print the parse errors of HTML or XML',
  operands: '[INPUT...]',
  description: [
    'Prints each parse error as file:line:column, with its line of source. An INPUT is a file, ' +
      'a folder or a quoted glob, as for extract. With none, or with -, it reads stdin.',
    'It checks syntax, not which elements and attributes are allowed where. The exit status is 1 ' +
      'if there is any error.',
  ],
  flags: FLAGS,
  examples: [
    ['Find the syntax errors in some files', 'fleetdom check page.html feed.xml'],
    ['Check that stdin is well-formed XML', 'fleetdom check --xml < feed.xml'],
  ],
  run,
});
