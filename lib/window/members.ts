// The types of a window's own members, and those of its interfaces that other parts hold.

import type {
  DOMMatrix,
  DOMMatrixReadOnly,
  DOMPoint,
  DOMPointReadOnly,
  DOMQuad,
  DOMRect,
  DOMRectList,
  DOMRectReadOnly,
} from '../css/geometry';
import { loadGeometry } from '../css/load-geometry';
import type { Document } from '../dom/document';
import type { Element } from '../dom/element';
import type { Event } from '../dom/events/event';
import type { Selection } from '../dom/ranges/selection';
import type {
  AnimationEvent,
  ClipboardEvent,
  CloseEvent,
  CommandEvent,
  FormDataEvent,
  PageTransitionEvent,
  PopStateEvent,
  PromiseRejectionEvent,
  Touch,
  TouchEvent,
  TouchList,
  TransitionEvent,
} from '../html/events';
import { FileList } from '../html/forms/file-list';
import { loadEvents } from '../html/load-events';
import type { HostGlobals } from '../webidl/host-types';
import type { DataTransfer, DataTransferItem, DataTransferItemList, FileReader } from './files';
import type { FormData } from './form-data';
import { addWindowInterfaces, addWindowMembers } from './lazy-members';
import { loadFiles } from './load-files';
import { loadFormData } from './load-form-data';
import type { Location } from './location';
import type {
  BarProp,
  History,
  IdleDeadline,
  MimeTypeArray,
  Navigator,
  PluginArray,
  Screen,
  Storage,
} from './scope';
import type { WindowFrames } from './scope/frames';
import type { HostGlobalName } from './scope/host-globals';
import type { WindowPostMessageOptions } from './scope/messaging';
import type { WindowWithoutUser } from './scope/no-user';
import type { WindowSize } from './scope/resizing';
import type { SVGInterfaces } from './scope/svg';
import type { WindowTimers } from './scope/timers';
import { DOCUMENT, type Window } from './window';

export interface WindowMembers
  extends
    HostGlobals<Exclude<HostGlobalName, 'crypto'>>,
    Readonly<HostGlobals<'crypto' | 'performance'>>,
    WindowTimers,
    WindowFrames,
    WindowSize,
    WindowWithoutUser,
    SVGInterfaces {
  readonly window: Window;
  readonly globalThis: Window;
  readonly self: Window;
  readonly top: Window | null;
  readonly parent: Window;
  readonly frames: Window;
  readonly length: number;
  readonly frameElement: Element | null;
  opener: unknown;
  readonly document: Document;
  get location(): Location;
  set location(href: string);
  readonly history: History;
  readonly navigator: Navigator;
  readonly screen: Screen;
  readonly localStorage: Storage;
  readonly sessionStorage: Storage;
  readonly origin: string;
  readonly isSecureContext: boolean;
  readonly crossOriginIsolated: boolean;
  name: string;
  status: string;
  readonly event: Event | undefined;
  readonly closed: boolean;
  readonly locationbar: BarProp;
  readonly menubar: BarProp;
  readonly personalbar: BarProp;
  readonly scrollbars: BarProp;
  readonly statusbar: BarProp;
  readonly toolbar: BarProp;
  readonly devicePixelRatio: number;
  readonly screenX: number;
  readonly screenY: number;
  readonly screenLeft: number;
  readonly screenTop: number;
  readonly scrollX: number;
  readonly scrollY: number;
  readonly pageXOffset: number;
  readonly pageYOffset: number;
  /** Cancels all that the window has scheduled, so that nothing of it keeps the process alive. */
  close(): void;
  getSelection(): Selection | null;
  postMessage(message: unknown, targetOrigin: string, transfer?: unknown[]): void;
  postMessage(message: unknown, options?: WindowPostMessageOptions): void;
  reportError(e: unknown): void;

  AnimationEvent: typeof AnimationEvent;
  BarProp: typeof BarProp;
  ClipboardEvent: typeof ClipboardEvent;
  CloseEvent: typeof CloseEvent;
  CommandEvent: typeof CommandEvent;
  DOMMatrix: typeof DOMMatrix;
  DOMMatrixReadOnly: typeof DOMMatrixReadOnly;
  DOMPoint: typeof DOMPoint;
  DOMPointReadOnly: typeof DOMPointReadOnly;
  DOMQuad: typeof DOMQuad;
  DOMRect: typeof DOMRect;
  DOMRectList: typeof DOMRectList;
  DOMRectReadOnly: typeof DOMRectReadOnly;
  DataTransfer: typeof DataTransfer;
  DataTransferItem: typeof DataTransferItem;
  DataTransferItemList: typeof DataTransferItemList;
  FileList: typeof FileList;
  FileReader: typeof FileReader;
  FormData: typeof FormData;
  FormDataEvent: typeof FormDataEvent;
  History: typeof History;
  IdleDeadline: typeof IdleDeadline;
  MimeTypeArray: typeof MimeTypeArray;
  Navigator: typeof Navigator;
  PageTransitionEvent: typeof PageTransitionEvent;
  PluginArray: typeof PluginArray;
  PopStateEvent: typeof PopStateEvent;
  PromiseRejectionEvent: typeof PromiseRejectionEvent;
  Screen: typeof Screen;
  Storage: typeof Storage;
  Touch: typeof Touch;
  TouchEvent: typeof TouchEvent;
  TouchList: typeof TouchList;
  TransitionEvent: typeof TransitionEvent;
  HTMLDocument: typeof Document;
  SVGMatrix: typeof DOMMatrix;
  SVGPoint: typeof DOMPoint;
  SVGRect: typeof DOMRect;
  WebKitCSSMatrix: typeof DOMMatrix;
}

declare module '../dom/forward-types' {
  interface Forward {
    AnimationEvent: AnimationEvent;
    ClipboardEvent: ClipboardEvent;
    DataTransfer: DataTransfer;
    FormData: FormData;
    FormDataEvent: FormDataEvent;
    PageTransitionEvent: PageTransitionEvent;
    PopStateEvent: PopStateEvent;
    PromiseRejectionEvent: PromiseRejectionEvent;
    TouchEvent: TouchEvent;
    TransitionEvent: TransitionEvent;
  }
}

addWindowInterfaces(
  `AnimationEvent ClipboardEvent CloseEvent CommandEvent FormDataEvent PageTransitionEvent
    PopStateEvent PromiseRejectionEvent Touch TouchEvent TouchList TransitionEvent`,
  loadEvents,
);
addWindowInterfaces(
  `DOMMatrix DOMMatrixReadOnly DOMPoint DOMPointReadOnly DOMQuad DOMRect DOMRectList DOMRectReadOnly
    SVGMatrix SVGPoint SVGRect WebKitCSSMatrix`,
  loadGeometry,
);
addWindowInterfaces('DataTransfer DataTransferItem DataTransferItemList', loadFiles);
addWindowInterfaces('FileList', () => ({ FileList }));
addWindowInterfaces('FormData', loadFormData);
addWindowMembers({ FileReader: (window) => loadFiles().bindFileReader(window[DOCUMENT]) });
