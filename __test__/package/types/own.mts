import * as dom from 'fleetdom';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if the value's type is exactly the one expected. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...wrong: Same<Actual, Expected> extends true ? [] : [never]
) => void;

const document = dom.parseHTML('<a href=/>Home</a>', { url: 'https://example.com/' });
const link = document.createElement('a');
const node: dom.Node = link;

is<dom.HTMLAnchorElement>()(link);
is<dom.HTMLInputElement | null>()(document.querySelector('input'));
is<dom.Element | null>()(document.querySelector('.price'));
is<dom.HTMLImageElement | null>()(document.querySelector<dom.HTMLImageElement>('.logo'));
is<dom.HTMLTableRowElement[]>()([...document.querySelectorAll('tr')]);
is<dom.HTMLFormElement | null>()(link.closest('form'));
is<dom.HTMLOptionElement>()(document.getElementsByTagName('select')[0].options[0]);
is<dom.SVGPathElement>()(document.createElementNS('http://www.w3.org/2000/svg', 'path'));
is<dom.MouseEvent>()(document.createEvent('MouseEvents'));
is<dom.HTMLAnchorElement>()(document.body.appendChild(link));
is<string>()(link.style.color);
is<dom.Range>()(document.createRange());
is<typeof dom.Node>()(dom.createWindow(document).Node);
if (node instanceof dom.HTMLImageElement) is<string>()(node.src);
for (const child of document.body.children) if (child.matches('a')) is<string>()(child.href);

link.addEventListener('keydown', function (event) {
  is<dom.KeyboardEvent>()(event);
  is<dom.HTMLAnchorElement>()(this);
});
link.addEventListener('custom', (event) => is<dom.Event>()(event));

declare module 'fleetdom' {
  interface HTMLElementTagNameMap {
    'price-tag': dom.HTMLSpanElement & { amount: number };
  }
}
is<number>()(document.createElement('price-tag').amount);

// @ts-expect-error -- nothing is animated
link.getAnimations();
// @ts-expect-error -- a mixin is only a type
void dom.ParentNode;
