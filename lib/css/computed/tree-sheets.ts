// The compiled style sheets of a document or a shadow root.

import type { Document } from '../../dom/document';
import type { ShadowRoot } from '../../dom/shadow-root';
import { ID, STORE } from '../../dom/slots';
import type { PropertyRegistration } from '../../native/style-engine';
import { loadSheets } from '../load-sheets';
import type { SheetText } from '../sheets';
import type { Viewport } from '../viewport';
import type { Engine, Sheet } from './engine';

export interface TreeSheets {
  readonly ruleSet: number;
  readonly registrations: readonly PropertyRegistration[];
}

interface Known extends TreeSheets {
  readonly texts: readonly SheetText[];
  /** Whether the rule set holds node ids, which a change to the tree can outdate. */
  readonly hasScope: boolean;
}

/** Compiles sheets for one engine and one viewport, and remembers what each tree had last. */
export class SheetCompiler {
  readonly engine: Engine;
  readonly viewport: Viewport;
  private readonly sheets = new WeakMap<SheetText, Sheet>();
  private readonly trees = new WeakMap<Document | ShadowRoot, Known>();

  constructor(engine: Engine, { width, height }: Viewport) {
    this.engine = engine;
    this.viewport = { width, height };
  }

  isFor(engine: Engine, { width, height }: Viewport): boolean {
    return (
      engine === this.engine && width === this.viewport.width && height === this.viewport.height
    );
  }

  sheetsOf(root: Document | ShadowRoot): TreeSheets {
    const texts = loadSheets().sheetTextsOf(root);
    const last = this.trees.get(root);
    if (
      last?.hasScope === false &&
      last.texts.length === texts.length &&
      last.texts.every((text, at) => text === texts[at])
    )
      return last;

    const sheets = texts.map((text) => this.compile(text));
    const implicitScope = ({ owner }: SheetText): number =>
      owner === null ? root[ID] : owner[STORE].parent(owner[ID]);
    const members = sheets.flatMap(({ id, hasScope }, at) => [
      id,
      hasScope ? implicitScope(texts[at]) : 0,
    ]);
    const known: Known = {
      ruleSet: this.engine.ruleSet(members),
      registrations: sheets.flatMap((sheet) => sheet.registrations),
      texts: [...texts],
      hasScope: sheets.some((sheet) => sheet.hasScope),
    };
    this.trees.set(root, known);
    return known;
  }

  private compile(text: SheetText): Sheet {
    if (!this.sheets.has(text)) this.sheets.set(text, this.engine.sheet(text, this.viewport));
    return this.sheets.get(text)!;
  }
}
