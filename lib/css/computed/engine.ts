// The native engine, with what JavaScript keeps under its numbers. All documents share it, so the
// sheets of a test suite are compiled once and not for each test.

import { ORIGIN_ATTRIBUTE, ORIGIN_AUTHOR } from '../../native/generated/cascade';
import {
  type AddedSheet,
  cascadeEntries,
  createStyleEngine,
  type StyleEngine,
} from '../../native/style-engine';
import type { SheetText } from '../sheets';
import type { Viewport } from '../viewport';
import { Cascade, DeclarationBlock } from './cascade';
import { syntax } from './syntax';

/** No engine is worth replacing below this size in bytes. */
const SIZE_FLOOR = 32 << 20;
/** An engine is replaced once it has grown this many times, which keeps the cost amortized. */
const GROWTH = 3;

export interface Sheet extends AddedSheet {
  /** Whether it may have an `@scope` rule, whose root can be the parent of the sheet's element. */
  readonly hasScope: boolean;
}

/** Which blocks are parsed as in quirks mode. */
export interface Quirks {
  readonly inSheets: boolean;
  readonly inAttribute: boolean;
}

export class Engine {
  readonly native: StyleEngine = createStyleEngine();
  /** By viewport and media, then by text. */
  private readonly sheets = new Map<string, Map<string, Sheet>>();
  private readonly ruleSets = new Map<string, number>();
  private readonly cascades = new Map<number, Cascade>();
  private readonly blocks = new Map<number, DeclarationBlock>();

  sheet({ text, media }: SheetText, { width, height }: Viewport): Sheet {
    const conditions = `${width} ${height} ${media}`;
    let sheets = this.sheets.get(conditions);
    if (sheets === undefined) this.sheets.set(conditions, (sheets = new Map()));
    let sheet = sheets.get(text);
    if (sheet === undefined) {
      const added = this.native.addSheet(text, media, width, height, syntax.isSupported);
      const registrations = added.registrations.filter(
        (rule) =>
          rule.initialValue === undefined || syntax.isInitialValue(rule.syntax, rule.initialValue),
      );
      sheets.set(text, (sheet = { id: added.id, registrations, hasScope: /@scope/i.test(text) }));
    }
    return sheet;
  }

  /** `members` has a pair for each sheet: its id, and the node that a bare `@scope` starts at. */
  ruleSet(members: number[]): number {
    const key = members.join();
    if (!this.ruleSets.has(key))
      this.ruleSets.set(key, this.native.addRuleSet(Int32Array.from(members).buffer));
    return this.ruleSets.get(key)!;
  }

  cascade(id: number, quirks: Quirks): Cascade {
    let cascade = this.cascades.get(id);
    if (cascade === undefined) {
      const entries = cascadeEntries(this.native, id).map(({ block, ...entry }) => {
        const hasQuirks =
          entry.origin === ORIGIN_ATTRIBUTE
            ? quirks.inAttribute
            : entry.origin === ORIGIN_AUTHOR && quirks.inSheets;
        return { ...entry, block: this.block(block, hasQuirks) };
      });
      this.cascades.set(id, (cascade = new Cascade(entries)));
    }
    return cascade;
  }

  private block(id: number, hasQuirks: boolean): DeclarationBlock {
    const key = 2 * id + Number(hasQuirks);
    if (!this.blocks.has(key))
      this.blocks.set(key, new DeclarationBlock(this.native.blockText(id), hasQuirks));
    return this.blocks.get(key)!;
  }
}

let current = new Engine();
let sizeLimit: number | null = SIZE_FLOOR;

export function currentEngine(): Engine {
  return current;
}

/** An engine forgets nothing, so one that has seen many sheets and styles is mostly garbage. */
export function replaceEngineIfLarge(): void {
  const size = current.native.size();
  // What a new engine has gathered by the first check is all in use.
  sizeLimit ??= Math.max(SIZE_FLOOR, GROWTH * size);
  if (size <= sizeLimit) return;
  current.native.close();
  [current, sizeLimit] = [new Engine(), null];
}
