#!/usr/bin/env node

import { version } from '../../package.json';
import { readArguments } from './arguments';
import type { Status } from './command';
import { COMMANDS } from './commands';
import { RunError, UsageError } from './errors';
import { commandHelp, HELP_FLAG, MAIN_FLAGS, mainHelp } from './help';
import { exitWhenStdoutFails, writeTrusted } from './stdout';
import { suggestion } from './suggest';
import { printError, printableLines, printNotice } from './terminal';

const NAMES = Object.keys(COMMANDS);

async function print(text: string): Promise<Status> {
  await writeTrusted(text);
  return 0;
}

async function overview(): Promise<string> {
  return mainHelp(await Promise.all(NAMES.map(async (name) => [name, await COMMANDS[name]()])));
}

async function run([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(await overview());
    return 2;
  }
  if (name === 'help') return run([...args.slice(0, 1), '--help']);
  if (/^--?[^-]/.test(name)) {
    const { values } = readArguments([name], MAIN_FLAGS);
    return print(values.version ? `fleetdom ${version}\n` : await overview());
  }
  if (!NAMES.includes(name)) {
    const hint = suggestion(name, NAMES) || ` The commands are ${NAMES.join(', ')}.`;
    throw new UsageError(`There is no command '${name}'.${hint}`);
  }
  const command = await COMMANDS[name]();
  const { values, operands } = readArguments(args, { ...command.flags, ...HELP_FLAG });
  if (values.help) return print(commandHelp(name, command));
  return command.run(values as Parameters<typeof command.run>[0], operands);
}

/** Only a fault of the program gets a stack trace. */
function report(error: NodeJS.ErrnoException, name: string): number {
  if (error instanceof UsageError) {
    printError(error.message);
    printNotice(`Run 'fleetdom ${NAMES.includes(name) ? `${name} ` : ''}--help' for usage.`);
    return 2;
  }
  if (error instanceof RunError || error.syscall !== undefined) printError(error.message);
  else {
    const text = error.code === 'ERR_NATIVE_BINARY' ? error.message : (error.stack ?? `${error}`);
    process.stderr.write(`${printableLines(text)}\n`);
  }
  return 1;
}

exitWhenStdoutFails();
// Nowhere is left to report this, and the results may still have their reader.
process.stderr.on('error', () => {});
const commandLine = process.argv.slice(2);
void run(commandLine)
  .catch((error) => report(error, commandLine[0]))
  .then((status) => (process.exitCode = status));
