import { sameInChromium } from '../support/windows.mjs';

sameInChromium("every SVG element's interface and initial values", (window, attempt) => {
  const tags = `a animate animateMotion animateTransform circle clipPath defs desc ellipse feBlend feColorMatrix
    feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight
    feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode
    feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence filter
    foreignObject g image line linearGradient marker mask metadata mpath path pattern polygon polyline
    radialGradient rect script set stop style svg switch symbol text textPath title tspan use view unknown`;
  const found = {};
  for (const tag of tags.split(/\s+/)) {
    const element = window.document.createElementNS('http://www.w3.org/2000/svg', tag);
    found[tag] = [];
    for (
      let level = Object.getPrototypeOf(element);
      level !== window.SVGElement.prototype;
      level = Object.getPrototypeOf(level)
    ) {
      found[tag].push(window[level.constructor.name].prototype === level && level.constructor.name);
      for (const name of Object.keys(level)) {
        const value = attempt(() => element[name]);
        if (!/^\[object SVG(Animated|.*List)/.test(Object.prototype.toString.call(value))) continue;
        const { baseVal = value } = value;
        found[`${tag}.${name}`] =
          `${value} ${baseVal.valueAsString ?? baseVal.numberOfItems ?? baseVal.align ?? baseVal.width ?? baseVal}`;
      }
    }
  }
  // Chromium lacks two members of the standard, and has kept some that it dropped.
  for (const key in found)
    if (/^(filter.href|(mask|pattern).(required|system))/.test(key)) delete found[key];
  delete found['feGaussianBlur.edgeMode'];
  delete found['feImage.crossOrigin'];
  return found;
});

sameInChromium('attributes are read as Chromium reads them', ({ document }) => {
  const numbers = (...values) => values.map((value) => Math.round(value * 1e4)).join();
  const length = ({ valueAsString, unitType, valueInSpecifiedUnits }) =>
    [valueAsString, unitType, valueInSpecifiedUnits].join();
  const each = (show) => (list) => Array.from(list, show).join(' | ');
  const cases = [
    [
      'rect',
      'x',
      length,
      ['1', ' 2.50px ', '1e2MM', '.1%', '-3em', '1rem', '1 px', '1.', 'auto', ''],
    ],
    ['text', 'dx', each(length), ['1 2px,3%', '1 x', ' ']],
    ['text', 'rotate', each(({ value }) => value), ['1,2 -3-4', '1 x']],
    ['stop', 'offset', String, ['0.1', '50%', 'x', '1 2']],
    ['feTurbulence', 'numOctaves', String, ['3', '2.5', 'x']],
    ['mask', 'maskUnits', String, ['userSpaceOnUse', 'userspaceonuse']],
    [
      'svg',
      'viewBox',
      ({ x, y, width, height }) => numbers(x, y, width, height),
      ['1,2 3 4', '1 2 3', '0 0 -1 1', '1 2 3 4 5'],
    ],
    [
      'svg',
      'preserveAspectRatio',
      ({ align, meetOrSlice }) => [align, meetOrSlice].join(),
      ['none', 'xMaxYMin  slice', 'x'],
    ],
    ['polygon', 'points', each(({ x, y }) => numbers(x, y)), ['1,2 3-4', '1 2 3', '1 2 x']],
    [
      'g',
      'transform',
      each(({ type, angle, matrix: { a, b, c, d, e, f } }) =>
        numbers(type, angle, a, b, c, d, e, f),
      ),
      [
        'translate(1)scale( 2 ), rotate (30 4,5) skewX(10) skewY(20) matrix(1 2 3 4 5 6)',
        'scale(1) x',
        'rotate(1 2)',
        'translate(1px)',
        'Scale(2)',
      ],
    ],
  ];
  return Object.fromEntries(
    cases.flatMap(([tag, name, show, texts]) =>
      texts.map((text) => {
        const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
        element.setAttribute(name, text);
        return [`${name}="${text}"`, show(element[name].baseVal ?? element[name])];
      }),
    ),
  );
});

sameInChromium('changes to the objects reach the attributes', ({ document }, attempt) => {
  document.body.innerHTML = `<svg viewBox="0 0 200 100"><rect x=1in y=2em font-size=10 width=50% height=50% transform="translate(1) scale(2)"/><polygon points="1 2 3 4"/>
    <use href=#a systemLanguage="en, fr" /><marker/><feGaussianBlur stdDeviation=2 /></svg>`;
  const svg = document.body.firstChild;
  const [rect, polygon, use, marker, blur] = svg.children;
  const [list, { points }, x] = [rect.transform.baseVal, polygon, rect.x.baseVal];
  const [first, point] = [list[0], svg.createSVGPoint()];
  const attributes = () =>
    [svg, ...svg.children]
      .map((one) =>
        one
          .getAttributeNames()
          .map((name) => `${name}=${one.getAttribute(name)}`)
          .join(),
      )
      .join(' | ');
  return [
    () => [
      x.value,
      rect.y.baseVal.value,
      rect.width.baseVal.value,
      rect.height.animVal.value,
      x === rect.x.baseVal,
    ],
    () => x.convertToSpecifiedUnits(x.SVG_LENGTHTYPE_CM),
    () => (x.valueInSpecifiedUnits = 0.1),
    () => (x.value = 7),
    () => (x.valueAsString = 'x'),
    () => (x.value = NaN),
    () => x.newValueSpecifiedUnits(0, 1),
    () => (rect.x.animVal.value = 1),
    () => (svg.viewBox.baseVal.width = 5),
    () => (svg.viewBox.animVal.x = 1),
    () => (svg.preserveAspectRatio.baseVal.align = 1),
    () => first.setRotate(90, 1, 2),
    () => (list[1].matrix.e = 3),
    () => first.setTranslate(3, 4),
    // Chromium leaves the attribute stale until the list's next change.
    () => [list.consolidate().type, first.setScale(5, 5)],
    () => list.appendItem(first).type,
    () => list.insertItemBefore(first, 0) === first,
    () => list.removeItem(9),
    () => rect.transform.animVal.clear(),
    () => list.removeItem(1).type,
    () => list.appendItem({}),
    () => [list.clear(), list.consolidate()],
    () => points.appendItem(point).x,
    () => (point.y = 8),
    () => ((points[0] = point), points.length),
    () => (polygon.animatedPoints[0].x = 1),
    () => [polygon.setAttribute('points', '9 9'), (point.x = 1), points.length],
    () => (use.href.baseVal += 'b'),
    () => use.systemLanguage.appendItem('de'),
    () => marker.setOrientToAuto(),
    () => marker.orientType.baseVal,
    () => (marker.orientAngle.baseVal.valueAsString = '1rad'),
    () => marker.orientType.baseVal,
    () => (marker.markerUnits.baseVal = 1),
    () => (marker.markerUnits.baseVal = 3),
    () => (blur.stdDeviationY.baseVal = 3),
  ].map((step) => {
    const before = attributes().split(' | ');
    const result = JSON.stringify(attempt(step));
    return `${step}: ${result} ${attributes()
      .split(' | ')
      .filter((text) => !before.includes(text))}`;
  });
});

sameInChromium('the lengths of outlines', ({ document }, attempt) => {
  document.body.innerHTML = `<svg><path d="M0 0h30v40z"/><path d="m1 1 2 2 3 0M9 9L9 19"/><path d="M0 0C0 9 9 9 9 0s9-9 9 0"/>
    <path d="M0 0Q5 9 9 0t9 0"/><path d="M0 0a5 9 30 1120 0"/><path d="M0 0A20 20 0 0 0 9 9"/><path d="M0 0H5 x H9"/><path d="L1 1"/><path/>
    <rect x=1 width=20 height=12 /><rect width=40 height=30 ry=0 rx=5 /><line x2=3 y2=4 /><polygon points="0 0 3 0 3 4"/></svg>`;
  // Chromium's own measure of a curve is a little off, and that of a small circle by 2%.
  const round = (number) => Math.round(number * 2) / 2 + 0;
  return Array.from(document.body.firstChild.children, (shape) =>
    [
      round(shape.getTotalLength()),
      ...[-1, 7, 999].map((distance) =>
        attempt(() => ['x', 'y'].map((axis) => round(shape.getPointAtLength(distance)[axis]))),
      ),
    ].join(' '),
  );
});

sameInChromium('what is not rendered has no box', ({ DOMParser }, attempt) => {
  const markup =
    '<svg viewBox="0 0 9 9" width=90 height=90><g transform="scale(2)"><rect width=5 height=5 /></g><text>Tea</text><set href="#s"/><set id=s /></svg>';
  const svg = new DOMParser().parseFromString(markup, 'text/html').body.firstChild;
  const [rect, text] = svg.querySelectorAll('rect, text');
  const affine = (matrix) => matrix && [...'abcdef'].map((name) => matrix[name]).join();
  return [
    [svg, rect].map((one) => [
      one.getBBox().width,
      affine(one.getCTM()),
      affine(one.getScreenCTM()),
    ]),
    [
      text.getNumberOfChars(),
      text.getComputedTextLength(),
      text.getCharNumAtPosition(svg.createSVGPoint()),
      attempt(() => text.getExtentOfChar(0)),
    ],
    [
      rect.isPointInFill({ x: 1, y: 1 }),
      svg.checkIntersection(rect, svg.createSVGRect()),
      rect.ownerSVGElement === svg,
      svg.getElementById('s').tagName,
    ],
  ];
});
