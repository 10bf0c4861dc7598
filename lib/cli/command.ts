// What a command is. commands.ts lists them.

export interface Flag {
  readonly short?: string;
  /** What the help calls the flag's value, such as `FILE`. A flag without one is a switch. */
  readonly value?: string;
  /** Whether it may be repeated, which makes its value an array. */
  readonly multiple?: boolean;
  readonly help: string;
}

/** By long name. */
export type Flags = Readonly<Record<string, Flag>>;

type ValueOf<F> = F extends { multiple: true }
  ? string[]
  : F extends { value: string }
    ? string
    : boolean;

/** The flags that were given. */
export type Values<F extends Flags> = { readonly [Name in keyof F]?: ValueOf<F[Name]> };

/** 0: all went well. 1: some input failed. Wrong usage is a `UsageError`. */
export type Status = 0 | 1;

export interface Command<F extends Flags = Flags> {
  /** One line for the list of commands, with no full stop. */
  readonly summary: string;
  /** What follows `fleetdom NAME [OPTIONS]`, such as `SELECTOR [INPUT...]`. */
  readonly operands: string;
  /** Paragraphs, which the help wraps. */
  readonly description: readonly string[];
  readonly flags: F;
  readonly examples: readonly (readonly [purpose: string, commandLine: string])[];
  run(values: Values<F>, operands: string[]): Promise<Status>;
}

/** Gives `run` the types of its flags. */
export function defineCommand<const F extends Flags>(command: Command<F>): Command {
  return command as unknown as Command;
}
