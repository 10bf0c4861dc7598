import type { Command, Flags } from './command';
import { painterFor } from './terminal';

const WIDTH = 80;

export const HELP_FLAG = { help: { short: 'h', help: 'Show this help' } } as const;
export const MAIN_FLAGS: Flags = {
  ...HELP_FLAG,
  version: { short: 'V', help: 'Show the version' },
};

function wrap(text: string, indent = 0): string {
  const line = new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?= |$)|\\S+`, 'g');
  return (text.match(line) ?? []).join(`\n${' '.repeat(indent)}`);
}

function section(title: string, body: string): string {
  return `${painterFor(process.stdout)('bold', `${title}:`)}\n${body}`;
}

function table(rows: (readonly [term: string, meaning: string])[]): string {
  const indent = Math.max(...rows.map(([term]) => term.length)) + 4;
  return rows.map(([term, text]) => `  ${term}`.padEnd(indent) + wrap(text, indent)).join('\n');
}

function options(flags: Flags): string {
  const rows = Object.entries(flags).map(([name, { short, value, multiple, help }]) => {
    const term = `${short ? `-${short},` : '   '} --${name}${value ? ` ${value}` : ''}`;
    return [term, multiple ? `${help} (repeatable)` : help] as const;
  });
  return section('Options', table(rows));
}

function examples(list: Command['examples']): string {
  const paint = painterFor(process.stdout);
  const shown = list.map(([purpose, line]) => `  ${paint('dim', `# ${purpose}`)}\n  ${line}`);
  return section('Examples', shown.join('\n\n'));
}

export function commandHelp(name: string, command: Command): string {
  const parts = [
    section('Usage', `  fleetdom ${name} [OPTIONS] ${command.operands}`.trimEnd()),
    ...command.description.map((paragraph) => wrap(paragraph)),
    options({ ...command.flags, ...HELP_FLAG }),
    examples(command.examples),
  ];
  return `${parts.join('\n\n')}\n`;
}

export function mainHelp(commands: (readonly [name: string, command: Command])[]): string {
  const parts = [
    'fleetdom reads HTML and XML as a browser does.',
    section('Usage', '  fleetdom COMMAND [OPTIONS] [INPUT...]'),
    section('Commands', table(commands.map(([name, { summary }]) => [name, summary]))),
    options(MAIN_FLAGS),
    examples(commands.flatMap(([, command]) => command.examples.slice(0, 1))),
    wrap(
      'The exit status is 0 if all went well, 1 if some input failed, and 2 for wrong usage. ' +
        "Run 'fleetdom COMMAND --help' for a command's options.",
    ),
  ];
  return `${parts.join('\n\n')}\n`;
}
