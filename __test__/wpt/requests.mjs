// One test reads its thousand XPath cases with XMLHttpRequest, and those of custom elements get an
// empty document that way. The runner hands them the file from the checkout, for every library alike.

import { readPage } from './frames.mjs';

const TESTS = /^(domxpath\/xml_xpath_runner.html|custom-elements\/)/;

export function supplyRequests({ path, url, root, openWindow }) {
  if (!TESTS.test(path)) return;
  class FileRequest {
    #location;

    open(_method, target) {
      this.#location = new URL(target, url);
    }

    overrideMimeType() {}

    send() {
      const { document } = openWindow(readPage(this.#location, root), this.#location.href);
      // A response has no window, and neither has a copy of a document.
      this.responseXML = document.cloneNode(true);
      setTimeout(() => this.onload());
    }
  }
  Object.defineProperty(globalThis, 'XMLHttpRequest', { value: FileRequest });
}
