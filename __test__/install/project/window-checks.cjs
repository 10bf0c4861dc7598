// What must hold in a test environment. Jest and Vitest each run these checks from two files, in one
// worker, so the second file would see whatever the first one left behind.

module.exports = function checkWindow({ test, expect, mocks, fleetdom }) {
  test('the global object is the window', () => {
    const seen = [window, self, document.defaultView];
    addEventListener('click', (event) => seen.push(event.currentTarget, event.view));
    document.body.dispatchEvent(new MouseEvent('click', { bubbles: true, view: window }));
    expect(seen.map((one) => one === globalThis)).toEqual([true, true, true, true, true]);
  });

  test('the options apply', () => {
    expect([location.href, document.title]).toEqual(['https://example.com/tides', 'Tides']);
    expect([innerWidth, matchMedia('(max-width: 400px)').matches]).toEqual([375, true]);
  });

  test('nothing is left from another file', () => {
    const left = [HTMLElement.prototype.left, window.left, localStorage.left];
    expect(left).toEqual([undefined, undefined, undefined]);
    HTMLElement.prototype.left = window.left = localStorage.left = 'behind';
    expect([String(URL.createObjectURL), File.prototype.left]).not.toContain('behind');
    URL.createObjectURL = File.prototype.left = 'behind';
    customElements.define('left-behind', class extends HTMLElement {});
    requestAnimationFrame(function again() {
      requestAnimationFrame(again);
    });
  });

  test("the DOM's values belong to the test's realm", () => {
    document.body.innerHTML = '<p id=a class=b>';
    expect(document.body.firstChild.getAttributeNames()).toStrictEqual(['id', 'class']);
    const state = { boats: [new Map([['Tern', { since: new Date(0) }]])] };
    history.replaceState(state, '');
    expect(history.state).toStrictEqual(state);
    expect(() => document.body.appendChild('text')).toThrow(TypeError);
    expect(() => document.querySelector('>')).toThrow(DOMException);
    expect(() => document.querySelector('>')).toThrow(Error);
  });

  test('assertions treat nodes and events as they do in a browser', () => {
    document.body.innerHTML = '<p>Ebb</p><p>Flood</p>';
    const [ebb, flood] = document.body.children;
    expect(() => expect(ebb).toBe(flood)).toThrow(/Object.is equality/);
    expect(() => expect([document]).toHaveLength(0)).toThrow(/^(?![^]*"buffer")/);
    expect(ebb.cloneNode(true)).toEqual(ebb);
    const sent = new CustomEvent('tide');
    ebb.dispatchEvent(sent);
    expect(sent).toEqual(new CustomEvent('tide'));
  });

  test('an import of fleetdom gives the same classes', () => {
    document.body.replaceChildren(fleetdom.parseFragment('<b>Quay</b>'));
    expect(document.body.firstChild).toBeInstanceOf(fleetdom.HTMLElement);
    expect(fleetdom.renderedText(document.body)).toBe('Quay');
  });

  test("Node's own APIs take the window's objects", async () => {
    document.body.innerHTML = '<form><input name=boat value=Tern></form>';
    const body = new FormData(document.forms[0]);
    body.append('chart', new File(['deep'], 'chart.txt'));
    const controller = new AbortController();
    const { signal } = controller;
    const request = new Request(location.href, { method: 'POST', body, signal });
    expect(await request.text()).toMatch(/name="boat"\r\n\r\nTern[^]*chart.txt[^]*deep/);

    const listener = mocks.fn();
    document.addEventListener('tide', listener, { signal });
    controller.abort();
    document.dispatchEvent(new Event('tide'));
    expect(listener).not.toHaveBeenCalled();
    expect(new TextEncoder().encode('a')).toBeInstanceOf(Uint8Array);
  });

  test('fake timers drive timers and frames, but hold up no observer', async () => {
    mocks.useFakeTimers();
    const calls = [];
    window.setTimeout(() => calls.push('timer'), 60_000);
    requestAnimationFrame(() => calls.push('frame'));
    new MutationObserver(() => calls.push('observer')).observe(document.body, { attributes: true });
    document.body.id = 'quay';
    await Promise.resolve();
    mocks.advanceTimersByTime(60_000);
    mocks.useRealTimers();
    await new Promise((resolve) => setTimeout(resolve));
    expect(calls).toEqual(['observer', 'frame', 'timer']);
  });

  test('members can be mocked', () => {
    mocks.spyOn(window, 'confirm').mockReturnValue(true);
    mocks.spyOn(window, 'matchMedia').mockReturnValue({ matches: 'mocked' });
    mocks.spyOn(Storage.prototype, 'getItem').mockReturnValue('Tern');
    const answers = () => [confirm('?'), matchMedia('print').matches, localStorage.getItem('boat')];
    expect(answers()).toEqual([true, 'mocked', 'Tern']);
    mocks.restoreAllMocks();
    expect(answers()).toEqual([false, false, null]);
  });

  test('an error in a listener is uncaught', () => {
    throwInListener('Aground');
  });

  test('an error that the test listens for is not', () => {
    const heard = [];
    addEventListener('error', (event) => heard.push(event.error.message, event.preventDefault()));
    throwInListener('Adrift');
    expect(heard[0]).toBe('Adrift');
  });
};

function throwInListener(message) {
  const button = document.createElement('button');
  button.onclick = () => {
    throw new Error(message);
  };
  button.click();
}
