import { getAttributeValue, setAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { ID, STORE } from '../../dom/slots';
import { KNOWN_IDS } from '../../native/names';
import type { Interface } from '../../webidl/interface';

/** The content attribute behind a member. */
export class ContentAttribute {
  readonly name: string;
  private readonly knownId: number | undefined;

  constructor(name: string) {
    this.name = name;
    this.knownId = KNOWN_IDS.get(name);
  }

  read(element: Element): string | null {
    return this.knownId === undefined
      ? getAttributeValue(element, this.name)
      : element[STORE].attribute(element[ID], this.knownId);
  }

  write(element: Element, value: string | null): void {
    setAttributeValue(element, this.name, value);
  }
}

/** How one kind of member is read from its attribute, and written to it. */
export interface Reflection {
  get(element: Element, attribute: ContentAttribute): unknown;
  set(element: Element, attribute: ContentAttribute, value: unknown): void;
}

function attributeOf(entry: string): ContentAttribute {
  const [member, name] = entry.split('=');
  return new ContentAttribute(name ?? member.toLowerCase().replace(/^aria/, 'aria-'));
}

/** Hundreds of these are made at load time, so the ContentAttribute is made at first use. */
function accessorFor(kind: Reflection, entry: string): PropertyDescriptor {
  let attribute: ContentAttribute | undefined;
  return {
    get(this: Element) {
      return kind.get(this, (attribute ??= attributeOf(entry)));
    },
    set(this: Element, value: unknown) {
      kind.set(this, (attribute ??= attributeOf(entry)), value);
    },
    enumerable: true,
    configurable: true,
  };
}

// https://html.spec.whatwg.org/#reflecting-content-attributes-in-idl-attributes
/** Each string lists members, as `member=attribute` where the names differ by more than case. */
export function reflect(kind: Reflection, owners: [Interface<Element>, string][]): void {
  // Index loops, since this runs once and unoptimized, where iterators cost more than the work.
  for (let owner = 0; owner < owners.length; owner++) {
    const { prototype } = owners[owner][0];
    const entries = owners[owner][1].split(' ');
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const equals = entry.indexOf('=');
      const member = equals < 0 ? entry : entry.slice(0, equals);
      Object.defineProperty(prototype, member, accessorFor(kind, entry));
    }
  }
}
