// Why a member of lib.dom.d.ts is absent. A name is `member`, `Interface.member`, or `Interface.*`
// for all that an interface lacks and that no other name covers.

export const REASONS = {
  layout: {
    why: 'Nothing is laid out, styled, painted or animated.',
    names: `clientHeight clientLeft clientTop clientWidth currentCSSZoom scrollHeight scrollLeft
      scrollTop scrollWidth checkVisibility computedStyleMap getBoundingClientRect getClientRects
      scroll scrollBy scrollIntoView scrollTo animate getAnimations offsetHeight offsetLeft
      offsetParent offsetTop offsetWidth activeViewTransition startViewTransition scrollingElement
      timeline caretPositionFromPoint caretRangeFromPoint elementFromPoint elementsFromPoint fonts
      getComputedStyle matchMedia layerX layerY offsetX offsetY HTMLImageElement.x
      HTMLImageElement.y Selection.modify CSS.highlights CSS.registerProperty HTMLCanvasElement.*
      HTMLMarqueeElement.*`,
  },
  scripts: {
    why: 'No script runs, so there are no custom elements.',
    names: `customElementRegistry customElements attachInternals HTMLScriptElement.supports`,
  },
  fetching: {
    why: 'Nothing is fetched, decoded or played.',
    names: `getSVGDocument HTMLImageElement.decode HTMLLinkElement.sheet ProcessingInstruction.sheet
      HTMLMediaElement.* HTMLTrackElement.* HTMLVideoElement.*`,
  },
  'browsing context': {
    why: 'There is no screen, frame, history, storage or navigation.',
    names: `fragmentDirective fullscreen fullscreenEnabled fullscreenElement exitFullscreen
      requestFullscreen pictureInPictureEnabled pictureInPictureElement exitPictureInPicture
      hasStorageAccess requestStorageAccess showModal showPopover hidePopover togglePopover
      Location.* Window.*`,
  },
  'user interaction': {
    why: 'There is no focus, pointer, editing or file picker.',
    names: `blur focus accessKeyLabel execCommand queryCommandEnabled queryCommandIndeterm
      queryCommandState queryCommandSupported queryCommandValue exitPointerLock pointerLockElement
      requestPointerLock hasPointerCapture releasePointerCapture setPointerCapture showPicker files
      webkitEntries ShadowRoot.activeElement InputEvent.dataTransfer`,
  },
  Node: {
    why: 'Node has it as a global.',
    names: `atob btoa clearInterval clearTimeout crypto fetch performance queueMicrotask setInterval
      setTimeout structuredClone`,
  },
  CSSOM: {
    why: 'Style sheets and the Typed OM are not built; only inline `style` is.',
    names: `styleSheets adoptedStyleSheets attributeStyleMap HTMLStyleElement.sheet
      HTMLStyleElement.disabled CSS.*`,
  },
  'not in JavaScript': {
    why: '`document.all` is a falsy object, which only an engine can make.',
    names: 'Document.all',
  },
  'not built': {
    why: 'It could work on a parsed document, but is not built.',
    names: `SVGAElement.*
      requestClose capture webkitdirectory getComposedRanges getTargetRanges
      altitudeAngle azimuthAngle persistentDeviceId getCoalescedEvents getPredictedEvents
      CSS.supports`,
  },
  experimental: {
    why: 'Chromium has it only behind a flag: `appendHTML` [and its like](sanitizer.md#absent-methods).',
    names: `appendHTML prependHTML beforeHTML afterHTML replaceWithHTML appendHTMLUnsafe
      prependHTMLUnsafe beforeHTMLUnsafe afterHTMLUnsafe replaceWithHTMLUnsafe`,
  },
  'never fired': {
    why: 'Nothing here fires the event. `addEventListener` takes any type.',
    names: `ondevicemotion ondeviceorientation ondeviceorientationabsolute onfullscreenchange
      onfullscreenerror ongamepadconnected ongamepaddisconnected onorientationchange onpagereveal
      onpageswap onpointerlockchange onpointerlockerror onpointerrawupdate onreadystatechange
      ontouchcancel ontouchend ontouchmove ontouchstart onvisibilitychange onwebkitanimationend
      onwebkitanimationiteration onwebkitanimationstart onwebkittransitionend`,
  },
};
