// Why a member of lib.dom.d.ts is absent. A name is `member`, `Interface.member`, or `Interface.*`
// for all that an interface lacks and that no other name covers.

export const REASONS = {
  layout: {
    why: 'Nothing is laid out, painted or animated.',
    names: `animate getAnimations activeViewTransition startViewTransition timeline fonts
      caretPositionFromPoint caretRangeFromPoint visualViewport createImageBitmap Selection.modify
      CSS.highlights HTMLCanvasElement.* HTMLMarqueeElement.* SVGAnimationElement.* currentScale
      currentTranslate animationsPaused pauseAnimations unpauseAnimations getCurrentTime
      setCurrentTime deselectAll`,
  },
  scripts: {
    why: 'No script of a page runs.',
    names: 'HTMLScriptElement.supports serviceWorker',
  },
  fetching: {
    why: 'Nothing is fetched, decoded or played.',
    names: `getSVGDocument sendBeacon HTMLImageElement.decode ProcessingInstruction.sheet
      HTMLMediaElement.* HTMLTrackElement.* HTMLVideoElement.*`,
  },
  browser: {
    why: 'There is no screen, frame, device, permission or other service of a browser.',
    names: `fragmentDirective fullscreen fullscreenEnabled fullscreenElement exitFullscreen
      requestFullscreen pictureInPictureEnabled pictureInPictureElement exitPictureInPicture
      hasStorageAccess requestStorageAccess ancestorOrigins orientation originAgentCluster
      speechSynthesis Navigator.*`,
  },
  'user interaction': {
    why: 'There is no pointer, keyboard, editing or file picker.',
    names: `accessKeyLabel execCommand queryCommandEnabled queryCommandIndeterm queryCommandState
      queryCommandSupported queryCommandValue exitPointerLock pointerLockElement requestPointerLock
      showPicker webkitEntries webkitGetAsEntry`,
  },
  'on purpose': {
    why: 'Tests assign a clipboard of their own, and libraries take `ontouchstart` for a touch screen.',
    names: 'Navigator.clipboard ontouchcancel ontouchend ontouchmove ontouchstart',
  },
  'Typed OM': {
    why: 'CSS values are strings. The Typed OM is not built.',
    names: 'attributeStyleMap computedStyleMap styleMap CSS.*',
  },
  'scoped registries': {
    why: 'Each window has one registry of [custom elements](custom-elements.md).',
    names: 'customElementRegistry CustomElementRegistry.initialize',
  },
  'not in JavaScript': {
    why: '`document.all` is a falsy object, which only an engine can make.',
    names: 'Document.all',
  },
  'not built': {
    why: 'It could work here, but is not built.',
    names: `SVGAElement.referrerPolicy SVGFilterElement.href capture webkitdirectory
      getComposedRanges persistentDeviceId CSS.registerProperty caches clientInformation cookieStore
      external indexedDB navigation scheduler`,
  },
  'never fired': {
    why: 'Nothing here fires the event at that target. `addEventListener` takes any type.',
    names: `ondevicemotion ondeviceorientation ondeviceorientationabsolute onfullscreenchange
      onfullscreenerror ongamepadconnected ongamepaddisconnected onorientationchange onpagereveal
      onpageswap onpointerlockchange onpointerlockerror onpointerrawupdate onwebkitanimationend
      onwebkitanimationiteration onwebkitanimationstart onwebkittransitionend SVGSVGElement.*`,
  },
};
