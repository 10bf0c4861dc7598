import { sameInChromium } from '../support/windows.mjs';

sameInChromium('history, location and their events', async (window, attempt) => {
  const { document, history, location } = window;
  const [log, start] = [[], history.length];
  const note = (what) =>
    log.push(
      [
        what,
        location.href,
        history.length - start,
        history.state,
        document.querySelector(':target')?.id,
      ].join(' '),
    );
  const next = (type) =>
    new Promise((resolve) => window.addEventListener(type, resolve, { once: true }));
  window.onpopstate = ({ state }) => note(`popstate ${state}`);
  window.onhashchange = ({ oldURL, newURL }) => note(`hashchange ${oldURL} ${newURL}`);
  document.body.innerHTML = '<a href=leaf></a><a href=#é></a><p id=é></p><p id=one>';
  const [relative, fragment] = document.links;

  history.pushState(1, '', '/cart/?a');
  note(relative.href);
  history.replaceState(2, '', 'item');
  note(document.baseURI);
  location.hash = 'one';
  note('hash');
  await next('hashchange');
  location.hash = '#one';
  note('same hash');
  fragment.click();
  await next('hashchange');
  location.replace('#');
  await next('hashchange');
  history.go(-2);
  note('go');
  await next('hashchange');
  history.back();
  await next('popstate');
  history.forward();
  await next('popstate');
  history.pushState(null, '');
  note('forward entries are gone');
  const state = { list: [1] };
  history.replaceState(state, '');
  return [
    log,
    history.state === state,
    history.state === history.state,
    attempt(() => history.pushState(null, '', 'https://other.example.test/')),
    attempt(() => history.pushState(() => {}, '')),
    attempt(() => history.pushState(null)),
    attempt(() => location.assign('https://[')),
    attempt(() => (location.protocol = '1')),
    window.origin,
    window.isSecureContext,
  ];
});

sameInChromium('storage', ({ localStorage: storage, sessionStorage, Storage }, attempt) => {
  storage.a = 1;
  storage.setItem('length', null);
  storage.setItem('getItem', 'hidden');
  Object.defineProperty(storage, 'b', { value: {} });
  const seen = [
    storage.a,
    storage.length,
    storage.getItem('length'),
    storage.getItem('getItem'),
    storage.b,
    storage.c,
  ];
  seen.push(
    'a' in storage,
    delete storage.a,
    'a' in storage,
    storage.key(9),
    storage instanceof Storage,
  );
  seen.push(Object.getOwnPropertyDescriptor(storage, 'b'), sessionStorage.length);
  storage.clear();
  const limit = 5 * 1024 * 1024;
  for (const size of [limit - 1, limit])
    seen.push(attempt(() => storage.setItem('k', 'x'.repeat(size))));
  return [...seen, storage.k.length, Object.keys(storage), attempt(() => storage.setItem('k'))];
});

sameInChromium('cookies', ({ document }) =>
  [
    'a=1',
    ' b = 2 ; path=/',
    'a=3; path=/',
    'a=4',
    'bare',
    'c=5; path=/other',
    'c=5; path=/she',
    'd=6; domain=example.test',
    'e=7; domain=other.test',
    'e=7; domain=test',
    'f=8; HttpOnly',
    'g=9; SameSite=None',
    'g=9; SameSite=None; Secure',
    '__Host-h=1; Secure',
    '__Host-h=1; Secure; Path=/',
    '__Secure-i=1',
    'a=; max-age=0',
    'b=; path=/; expires=Thu, 01 Jan 1970 00:00:00 GMT',
    'j=1; expires=nonsense',
    'j=2; expires=1-Jan-99 0:0:0; max-age=99',
    'j=3; expires=1-Jan-99 0:0:0',
    'k=a=b',
    '=',
    `l=${'x'.repeat(4096)}`,
    'm=\x01',
  ].map((text) => ((document.cookie = text), document.cookie.split('; ').sort())),
);

sameInChromium('timers, frames and messages', async (window, attempt) => {
  const log = [];
  window.onerror = (_message, _source, _line, _column, error) => log.push(error.message) > 0;
  window.onmessage = ({ data, origin, source, ports }) =>
    log.push([data, origin, source === window, ports.length]);
  const pause = () => new Promise((resolve) => window.setTimeout(resolve, 30));
  window.setTimeout(
    function (...values) {
      log.push([this === window, values]);
    },
    -5,
    1,
    2,
  );
  window.clearInterval(window.setTimeout(() => log.push('cleared')));
  window.queueMicrotask(() => log.push('microtask'));
  await pause();
  await new Promise((resolve) => {
    const times = [];
    window.requestAnimationFrame((time) => {
      times.push(time);
      window.cancelAnimationFrame(third);
      window.requestAnimationFrame((later) =>
        resolve(log.push([times.length, times[0] === times[1], later > time])),
      );
    });
    window.requestAnimationFrame((time) => times.push(time));
    const third = window.requestAnimationFrame((time) => times.push(time));
  });
  const { port1 } = new window.MessageChannel();
  window.postMessage({ a: [1] }, '*');
  window.postMessage('elsewhere', 'https://other.example.test');
  window.postMessage('port', { transfer: [port1] });
  window.postMessage('here', 'https://shop.example.test/any');
  log.push(
    attempt(() => window.postMessage(1, 'nonsense')),
    attempt(() => window.postMessage(() => {}, '*')),
  );
  await pause();
  window.name = 5;
  return [
    log,
    window.name,
    window.length,
    window.frames === window.globalThis,
    window.frameElement,
    window.document.visibilityState,
  ];
});

sameInChromium('geometry of what is not rendered', (window, attempt) => {
  const parse = (markup) => new window.DOMParser().parseFromString(markup, 'text/html');
  const [document, quirky] = [parse('<!doctype html><p style="width:9px">text<img>'), parse('')];
  const element = document.querySelector('p');
  const range = document.createRange();
  range.selectNodeContents(element);
  element.scrollTop = 5;
  const names = ['client', 'offset', 'scroll'].flatMap((kind) =>
    ['Top', 'Left', 'Width', 'Height'].map((edge) => kind + edge),
  );
  const event = new window.MouseEvent('click', { clientX: 3, clientY: 4 });
  element.dispatchEvent(event);
  const hidden = window.document.body.appendChild(window.document.createElement('div'));
  hidden.hidden = true;
  return [
    [element, range].map((one) => [
      one.getBoundingClientRect(),
      one.getClientRects().length,
      one.getClientRects().item(0),
    ]),
    [...names, 'offsetParent', 'currentCSSZoom'].map((name) => element[name]),
    [
      document.scrollingElement.tagName,
      quirky.scrollingElement.tagName,
      document.elementFromPoint(1, 1),
      document.elementsFromPoint(1, 1),
    ],
    [event.offsetX, event.offsetY, event.layerX, event.pageY],
    [
      attempt(() => document.elementFromPoint(NaN, 1)),
      attempt(() => hidden.setPointerCapture(7)),
      attempt(() => hidden.setPointerCapture(1)),
      hidden.hasPointerCapture(1),
    ],
  ];
});

sameInChromium(
  'rectangles, points and matrices',
  ({ DOMMatrix, DOMPoint, DOMQuad, DOMRect }, attempt) => {
    const show = (matrix) =>
      [
        matrix.is2D,
        ...Array.from(matrix.toFloat64Array(), (number) => `${Math.round(number * 1e4) + 0}`),
      ].join();
    const base = new DOMMatrix([1, 2, 3, 4, 5, 6]);
    return [
      [
        '',
        'none',
        ' ',
        'translate(1px, 2in) SCALE(2)',
        'rotate(.25turn)skewX(30deg)',
        'translateZ(0)',
        'scale(50%, 2)',
        'rotate3d(1, 2, 3, 40deg)',
        'perspective(10px) rotateY(1rad)',
        'skew(10deg, 20deg)',
        'matrix(1,2,3,4,5,6)',
        'translate(1em)',
        'translate(1%)',
        'rotate(1)',
        'scale()',
        'scale(1,2,3)',
        'scale(2), scale(2)',
        'scale(2) x',
      ].map((text) => attempt(() => show(new DOMMatrix(text)))),
      [
        base.inverse(),
        base.translate(1, 2, 3),
        base.scale(2, 3, 1, 4, 5),
        base.scale3d(2),
        base.rotate(30),
        base.rotate(10, 20, 30),
        base.rotateFromVector(-1, 1),
        base.rotateAxisAngle(1, 1, 0, 60),
        base.skewY(20),
        base.flipX(),
        base.multiply({ m13: 2 }),
        base.rotate(1, 2, 3).translate(1, 2, 3).inverse(),
        base.scale(0).inverse(),
      ].map(show),
      [
        `${base}`,
        base,
        attempt(() => DOMMatrix.fromMatrix({ a: 1, m11: 2 })),
        attempt(() => new DOMMatrix([1])),
      ],
      [
        new DOMPoint(1, 2).matrixTransform(base),
        new DOMRect(1, 2, -3, NaN),
        DOMQuad.fromRect({ x: 1, width: -2 }).getBounds(),
      ],
    ];
  },
);

sameInChromium("a form's entries, and files", async (window, attempt) => {
  const { document, FormData, File, DataTransfer } = window;
  document.body.innerHTML = `<form id=f>
    <input name=a value=1 dirname=a.dir dir=rtl><input name=b disabled><input value=nameless>
    <input type=checkbox name=c checked><input type=checkbox name=d><input type=radio name=e checked value=1><input type=radio name=e checked value=2>
    <select name=f multiple><option selected>1<option selected disabled>2<optgroup disabled><option selected>3</select>
    <select name=g><option value=x>1</select><textarea name=h>1\r\n2</textarea><input type=hidden name=_Charset_>
    <fieldset disabled name=i><legend><input name=j></legend><input name=k></fieldset><output name=l>1</output>
    <input type=file name=m required><button name=n value=1></button><input type=image name=o><input type=reset name=p>
    </form><input form=f name=q><x-control name=r></x-control>`;
  window.customElements.define(
    'x-control',
    class extends window.HTMLElement {
      static formAssociated = true;
      connectedCallback() {
        this.setAttribute('form', 'f');
        this.attachInternals().setFormValue('custom');
      }
    },
  );
  const [form] = document.forms;
  const [input, button, image, reset] = form.querySelectorAll('[type=file], [type=file] ~ *');
  const show = (data) =>
    Array.from(data, ([name, value]) => `${name}=${value.name ?? value} ${value.type}`);
  const seen = [undefined, button, image, reset].map((submitter) =>
    attempt(() => show(new FormData(form, submitter))),
  );
  seen.push(
    attempt(() => new FormData(document.body)),
    attempt(() => new FormData(null)),
  );

  const transfer = new DataTransfer();
  transfer.items.add(new File(['\ufeffté'], 'tea.txt', { type: 'text/plain' }));
  transfer.setData('Text', 'a');
  transfer.setData('url', '#note\r\nhttps://a.test/\r\nhttps://b.test/');
  seen.push(
    transfer.types,
    transfer.getData('text/plain'),
    transfer.getData('URL'),
    attempt(() => transfer.items.add('b', 'text/plain')),
  );
  transfer.clearData();
  input.files = transfer.files;
  seen.push(
    input.value,
    input.validity.valueMissing,
    input.matches(':valid'),
    input.matches(':checked'),
    transfer.types,
    attempt(() => (input.files = [])),
  );
  form.onformdata = ({ formData, bubbles }) =>
    formData.append('added', [bubbles, attempt(() => new FormData(form))]);
  seen.push(show(new FormData(form)).slice(-3));

  for (const method of ['readAsText', 'readAsDataURL', 'readAsBinaryString']) {
    const reader = new window.FileReader();
    for (const type of ['loadstart', 'progress', 'load', 'loadend'])
      reader.addEventListener(type, ({ loaded, total }) =>
        seen.push([type, loaded, total, reader.readyState].join()),
      );
    reader[method](input.files[0]);
    seen.push(attempt(() => reader[method](input.files[0])));
    await new Promise((resolve) => (reader.onloadend = resolve));
    seen.push(reader.result);
  }
  form.reset();
  return [...seen, input.files.length, input.validity.valueMissing];
});

sameInChromium('dialogs, popovers and details', async (window, attempt) => {
  const { document } = window;
  document.body.innerHTML = `<button id=opener commandfor=dialog command=show-modal></button>
    <dialog id=dialog><form method=dialog><button id=ok value=yes></button></form></dialog>
    <button id=toggler popovertarget=outer></button>
    <div id=outer popover><p id=inner popover></p></div><div id=other popover></div><div id=manual popover=manual></div>
    <details id=details><summary id=summary></summary></details>`;
  const { opener, dialog, ok, toggler, outer, inner, other, manual, summary } = Object.fromEntries(
    Array.from(document.querySelectorAll('[id]'), (one) => [one.id, one]),
  );
  const log = [];
  let events = [];
  for (const type of ['beforetoggle', 'toggle', 'close', 'cancel', 'command'])
    document.addEventListener(
      type,
      (event) =>
        events.push(
          [
            event.target.id,
            type,
            event.oldState,
            event.newState,
            event.cancelable,
            event.source?.id,
          ].join(),
        ),
      true,
    );
  opener.focus();
  for (const step of [
    () => opener.click(),
    () => dialog.show(),
    () => dialog.showModal(),
    () => ok.click(),
    () => dialog.show(),
    () => dialog.requestClose('asked'),
    () => toggler.click(),
    () => inner.showPopover(),
    () => manual.togglePopover(),
    () => other.showPopover(),
    () => other.setAttribute('popover', 'manual'),
    () => manual.remove(),
    () => manual.showPopover(),
    () => opener.showPopover(),
    () => [outer.togglePopover(true), outer.togglePopover({ force: false })],
    () => summary.click(),
  ]) {
    const result = attempt(step);
    await new Promise((resolve) => window.requestAnimationFrame(() => window.setTimeout(resolve)));
    const open = Array.from(document.querySelectorAll(':modal, :popover-open'), ({ id }) => id);
    log.push([
      `${step}`,
      result,
      events.sort(),
      open,
      dialog.returnValue,
      document.activeElement.id,
    ]);
    events = [];
  }
  return log;
});

sameInChromium('a media element that has no data', async (window, attempt) => {
  window.document.body.innerHTML = '<video muted></video><canvas></canvas>';
  const [video, canvas] = window.document.body.children;
  const log = [];
  for (const type of ['play', 'waiting', 'pause', 'ratechange', 'volumechange'])
    video.addEventListener(type, () => log.push(type));
  const names =
    'paused muted volume playbackRate currentTime duration ended readyState currentSrc videoWidth HAVE_ENOUGH_DATA NETWORK_IDLE'.split(
      ' ',
    );
  const state = () => names.map((name) => video[name]).join();
  const before = state();
  Object.assign(video, { volume: 0.5, playbackRate: 2, currentTime: 3 });
  const playing = video.play().catch(({ name }) => name);
  const during = state();
  video.pause();
  await new Promise((resolve) => video.addEventListener('pause', resolve));
  return [
    before,
    during,
    await playing,
    log,
    attempt(() => (video.volume = 2)),
    video.canPlayType('a/b'),
    canvas.getContext('none'),
  ];
});
