// How each library makes a window for a page. Neither runs a script or fetches anything.

async function fleetdom() {
  const library = await import('fleetdom');
  return {
    firesLoad: false,
    openWindow({ markup, contentType }, url) {
      const document = new library.DOMParser({ url }).parseFromString(markup, contentType);
      return library.createWindow(document);
    },
  };
}

async function jsdom() {
  const { JSDOM, VirtualConsole } = await import('jsdom');
  return {
    firesLoad: true,
    openWindow: ({ markup, contentType }, url) =>
      new JSDOM(markup, { url, contentType, virtualConsole: new VirtualConsole() }).window,
  };
}

export const LIBRARIES = { fleetdom, jsdom };
