// One test reads its thousand XPath cases with XMLHttpRequest. The runner hands it that file from
// the checkout, for every library alike.

import { readPage } from './frames.mjs';

const TESTS = ['domxpath/xml_xpath_runner.html'];

export function supplyRequests({ path, url, root, openWindow }) {
  if (!TESTS.includes(path)) return;
  class FileRequest {
    #location;

    open(_method, target) {
      this.#location = new URL(target, url);
    }

    send() {
      this.responseXML = openWindow(readPage(this.#location, root), this.#location.href).document;
      setTimeout(() => this.onload());
    }
  }
  Object.defineProperty(globalThis, 'XMLHttpRequest', { value: FileRequest });
}
