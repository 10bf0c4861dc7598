import { documentBaseURL } from '../../dom/algorithms/base-url';
import type { DocumentState } from '../../dom/document-state';
import type { PropertyRegistration } from '../../native/style-engine';
import type { Viewport } from '../viewport';
import type { Style } from './style';

/** No document's styles are worth dropping while it has fewer than this. */
const STYLE_COUNT_FLOOR = 4096;
const STYLES_PER_NODE = 2;

/** What computed values depend on besides the cascade. When any of it changes, all are dropped. */
export class Environment {
  readonly viewport: Viewport;
  readonly quirks: boolean;
  /** The `@property` rules, by name. */
  readonly registered: ReadonlyMap<string, PropertyRegistration>;
  /** The styles that the root element has had, by cascade. */
  readonly rootStyles: Map<number, Style> = new Map();
  /** How many styles have been made. Those that are shared stay for as long as this object. */
  styleCount = 0;
  private readonly state: DocumentState;
  private readonly registrations: readonly PropertyRegistration[];
  /** Finding it takes a search of the document, so it is known only once a value has had a URL. */
  private knownBaseURL: string | null = null;

  constructor(
    state: DocumentState,
    viewport: Viewport,
    registrations: readonly PropertyRegistration[],
  ) {
    this.state = state;
    this.viewport = viewport;
    this.quirks = state.quirks;
    this.registrations = registrations;
    this.registered = new Map(registrations.map((rule) => [rule.name, rule]));
  }

  get baseURL(): string {
    return (this.knownBaseURL ??= documentBaseURL(this.state));
  }

  /** Each new style of an ancestor, as in an animation, gives all its descendants new ones too. */
  isMostlyGarbage(nodeCount: number): boolean {
    return this.styleCount > STYLE_COUNT_FLOOR + STYLES_PER_NODE * nodeCount;
  }

  isCurrent(registrations: readonly PropertyRegistration[]): boolean {
    return (
      this.quirks === this.state.quirks &&
      registrations.length === this.registrations.length &&
      registrations.every((rule, at) => rule === this.registrations[at]) &&
      (this.knownBaseURL === null || this.knownBaseURL === documentBaseURL(this.state))
    );
  }
}
