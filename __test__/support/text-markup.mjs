// Random markup for comparing `renderedText` with `innerText`.

const TEXTS = [
  'a',
  'bc',
  ' d',
  'e ',
  ' f  g ',
  ' ',
  '\n',
  '\th\n\ni',
  '&nbsp;',
  'é&#13;',
  '<!---->',
];
const LEAVES = [
  '<br>',
  '<br>',
  '<hr>',
  '<wbr>',
  '<input>',
  '<input type=hidden>',
  '<textarea>t</textarea>',
  '<script type=x>s</script>',
  '<template>t</template>',
  '<progress>p</progress>',
  '<audio>a</audio>',
  '<select><option> o  p <optgroup label=g><option>q</optgroup></select>',
  '<svg><title>t</title><g> x <text> s <tspan>v </tspan></text></g><path/></svg>',
  '<math> <mi>x</mi><mo> + </mo><mfrac><mn>1</mn><mi>ab</mi></mfrac></math>',
  '<ruby>r<rp>(</rp><rt>t</rt><rp>)</rp></ruby>',
];
const TAGS = [
  ...'span span b i div div p p h1 li pre nobr q button noscript canvas slot x-y'.split(' '),
  ...'details summary dialog fieldset legend marquee object'.split(' '),
  'details open',
  'dialog open',
  'span hidden',
  'div hidden',
  'div hidden=until-found',
  'div popover',
];
const STYLES = [
  ...'none block inline inline-block contents flex inline-grid'
    .split(' ')
    .map((v) => `display:${v}`),
  'DISPLAY : None !important; display: block',
  'display:none; display:nonsense',
  'visibility:hidden',
  'visibility:visible',
  'float:left',
  'position:absolute',
  'white-space:pre-wrap',
  'white-space:pre-line',
  'white-space:normal',
  'text-transform:uppercase',
];

export function randomMarkup(random, hasStyles) {
  const some = (most, make) => Array.from({ length: random(most + 1) }, make).join('');
  const element = (tag, content) => {
    const style = hasStyles && random(3) === 0 ? ` style="${random.pick(STYLES)}"` : '';
    return `<${tag}${style}>${content}</${tag.split(' ')[0]}>`;
  };
  const table = (depth) => {
    const cell = () => `<${random.pick(['td', 'th', 'td hidden', 'td nowrap'])}>${nodes(depth)}`;
    const row = () => `<${random.pick(['tr', 'tr', 'tr hidden'])}> ${some(3, cell)}`;
    const part = () =>
      random.pick([`<caption>${nodes(depth)}</caption>`, '<col>', '<thead>', '<tfoot>', '', '']);
    const rows = some(2, () => part() + some(2, row));
    return `<${random.pick(['table', 'table', 'table align=left'])}>${rows}</table>`;
  };
  const node = (depth) => {
    const choice = random(depth === 0 ? 11 : 20);
    if (choice < 9) return random.pick(TEXTS);
    if (choice < 11) return random.pick(LEAVES);
    return choice < 12 ? table(depth - 1) : element(random.pick(TAGS), nodes(depth - 1));
  };
  const nodes = (depth) => some(4, () => node(depth));
  return `${random.pick(['<!doctype html>', ''])}<body>${nodes(2)}${nodes(3)}`;
}
