import { setAttributeValue } from '../dom/algorithms/attributes';
import type { Element } from '../dom/element';
import { documentStateOf } from '../dom/node-checks';
import type { NodeStore } from '../dom/node-store';
import { ID, STORE } from '../dom/slots';
import * as Known from '../native/generated/names';
import type { DeclarationSource } from './declaration-source';
import { loadValues } from './load-values';
import type { Block } from './values';

/** Keeps an element's declarations and its `style` attribute in step. */
export class InlineStyle implements DeclarationSource {
  readonly parentRule = null;
  private readonly element: Element;
  private attribute = '';
  /**
   * The parsed declarations, or `null` until they are read. They are kept after a write, because
   * parsing the serialized attribute does not always give the same declarations back.
   */
  private parsed: Block | null = null;
  private readIn: NodeStore | null = null;
  private readAt = 0;

  constructor(element: Element) {
    this.element = element;
  }

  /** Chromium allows the quirks on SVG and MathML elements in any document. */
  private get hasQuirks(): boolean {
    const { element } = this;
    return !element[STORE].isHTML(element[ID]) || documentStateOf(element).quirks;
  }

  private refresh(): void {
    const store = this.element[STORE];
    if (store === this.readIn && store.attributeVersion === this.readAt) return;
    this.readIn = store;
    this.readAt = store.attributeVersion;
    const text = store.attribute(this.element[ID], Known.STYLE) ?? '';
    if (text === this.attribute) return;
    this.attribute = text;
    this.parsed = null;
  }

  get block(): Block {
    this.refresh();
    return (this.parsed ??= loadValues().parseBlock(this.attribute, this.hasQuirks));
  }

  get length(): number {
    return this.block.size;
  }

  get text(): string {
    return loadValues().serializeBlock(this.block);
  }

  isImportant(name: string): boolean {
    return loadValues().isImportant(this.block, name);
  }

  item(index: number): string | null {
    return loadValues().namesOf(this.block)[index] ?? null;
  }

  value(name: string): string {
    this.refresh();
    if (this.attribute === '') return '';
    const values = loadValues();
    if (this.parsed === null && !values.mayDeclare(this.attribute, name)) return '';
    return values.propertyValue(this.block, name);
  }

  set(name: string, value: string, important: boolean): void {
    const values = loadValues();
    const changed =
      value === ''
        ? values.withoutProperty(this.block, name)
        : values.withProperty(this.block, name, value, important, this.hasQuirks);
    if (changed !== null) this.write(changed);
  }

  replace(text: string): void {
    this.write(loadValues().parseBlock(text, this.hasQuirks));
  }

  // https://drafts.csswg.org/cssom/#update-style-attribute-for
  private write(block: Block): void {
    this.attribute = loadValues().serializeBlock(block);
    this.parsed = block;
    setAttributeValue(this.element, 'style', this.attribute);
  }
}
