import { TEXTS } from './generated/names';

/** The strings of one name id. An element in HTML, SVG or MathML has its namespace in its head. */
export class Name {
  readonly qualified: string;
  readonly local: string;
  readonly prefix: string | null;
  readonly namespace: string | null;
  /** `tagName` for an HTML element in an HTML document. */
  readonly uppercase: string;

  constructor(qualified: string, local: string, namespace: string | null) {
    this.qualified = qualified;
    this.local = local;
    this.prefix = local === qualified ? null : qualified.slice(0, -local.length - 1);
    this.namespace = namespace;
    this.uppercase = asciiUppercase(qualified);
  }
}

const NON_ASCII = /[^\0-\x7f]/;

// https://infra.spec.whatwg.org/#ascii-uppercase
function asciiUppercase(text: string): string {
  if (!NON_ASCII.test(text)) return text.toUpperCase();
  return text.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

// https://infra.spec.whatwg.org/#ascii-lowercase
export function asciiLowercase(text: string): string {
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 0x41 && unit <= 0x5a) {
      if (!NON_ASCII.test(text)) return text.toLowerCase();
      return text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
    }
  }
  return text;
}

export const KNOWN_NAME_COUNT: number = TEXTS.length;
export const KNOWN_NAMES: readonly Name[] = TEXTS.map((text) => new Name(text, text, null));
export const KNOWN_IDS: ReadonlyMap<string, number> = new Map(TEXTS.map((text, id) => [text, id]));
