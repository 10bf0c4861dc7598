// The at-rules that have no block.

import { CSSRule } from '../css-rule';
import type { MediaList } from '../media-list';
import { defineRule } from '../rule-objects';
import type { RuleState } from '../rule-state';
import { STATE } from '../state-slot';
import type { CSSStyleSheet } from '../style-sheet';
import { mediaOf } from './groups';

// https://drafts.csswg.org/cssom/#the-cssimportrule-interface
export class CSSImportRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'import'>;

  get href(): string {
    return this[STATE].data.url;
  }

  get media(): MediaList {
    return mediaOf(this[STATE]);
  }

  set media(mediaText: string) {
    this.media.mediaText = mediaText;
  }

  /** Nothing is fetched. */
  get styleSheet(): CSSStyleSheet | null {
    return null;
  }

  get layerName(): string | null {
    return this[STATE].data.layer;
  }

  get supportsText(): string | null {
    return this[STATE].data.supports;
  }
}

defineRule(CSSImportRule, 'import', CSSRule.IMPORT_RULE);

// https://drafts.csswg.org/cssom/#the-cssnamespacerule-interface
export class CSSNamespaceRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'namespace'>;

  get namespaceURI(): string {
    return this[STATE].data.url;
  }

  get prefix(): string {
    return this[STATE].data.prefix;
  }
}

defineRule(CSSNamespaceRule, 'namespace', CSSRule.NAMESPACE_RULE);

// https://drafts.csswg.org/css-cascade-5/#the-csslayerstatementrule-interface
export class CSSLayerStatementRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'layers'>;

  get nameList(): ReadonlyArray<string> {
    return Object.freeze(this[STATE].data.names);
  }
}

defineRule(CSSLayerStatementRule, 'layers');
