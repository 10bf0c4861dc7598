// Ill-formed XML by kind. A case is [the input, its recovered root as markup, the codes reported].

const rss = (items) => `<rss><channel>${items}</channel></rss>`;
const NEXT = '<item><title>Next</title></item>';
/** A case about the fields of one item, which another item follows. */
const inItem = (fields, expected, codes) => [
  rss(`<item>${fields}</item>${NEXT}`),
  rss(`<item>${expected}</item>${NEXT}`),
  codes,
];
const inDescription = (html, expected, codes) =>
  inItem(
    `<description>${html}</description><guid>1</guid>`,
    `<description>${expected}</description><guid>1</guid>`,
    codes,
  );
const inText = (text, expected, codes) => [`<t>${text}</t>`, `<t>${expected}</t>`, codes];
const inTag = (attributes, expected, codes = 'invalid-attribute') => [
  `<r><e ${attributes}>x</e><f g="h"/></r>`,
  `<r><e ${expected}>x</e><f g="h"/></r>`,
  codes,
];
const WARNING =
  '<br />\n<b>Warning</b>:  Division by zero in <b>feed.php</b> on line <b>7</b><br />\n';

export const ILL_FORMED = {
  'words in angle brackets': [
    inItem(
      '<title>Use List<String> now</title>',
      '<title>Use List&lt;String&gt; now</title>',
      'bare-less-than',
    ),
    inDescription('See <www.example.com>.', 'See &lt;www.example.com&gt;.', 'bare-less-than'),
    ['<r><t>if x<y and y>z</t></r>', '<r><t>if x&lt;y and y&gt;z</t></r>', 'bare-less-than'],
    ['<r><t>a<note>b</t></r>', '<r><t>a<note>b</note></t></r>', 'unclosed-element'],
    inItem('<title>a<price>1', '<title>a</title><price>1</price>', 'unclosed-element'),
    inText('<!!! Sale>', '&lt;!!! Sale&gt;', 'bare-less-than'),
    inText('<!CDATA[a]]>', '&lt;!CDATA[a]]&gt;', 'bare-less-than cdata-end-in-text'),
  ],
  'signs in text': [
    inText('B&B & co&', 'B&amp;B &amp; co&amp;', 'bare-ampersand'),
    inText('1 < 2, <3 and x<y', '1 &lt; 2, &lt;3 and x&lt;y', 'bare-less-than'),
    inText('Jo <jo@example.com>', 'Jo &lt;jo@example.com&gt;', 'bare-less-than'),
    inText('See <http://example.com/>', 'See &lt;http://example.com/&gt;', 'bare-less-than'),
    inText('a ]]> b', 'a ]]&gt; b', 'cdata-end-in-text'),
    inText('a\x00\x1cb\uffff', 'ab', 'invalid-character'),
    inText('<![CDATA[a\x08b]]><!--\x01c-->', '<![CDATA[ab]]><!--c-->', 'invalid-character'),
    inText('<![CDATA[]]\x00>]]>', '<![CDATA[]] >]]>', 'invalid-character'),
  ],
  references: [
    inText('F&auml;hre&nbsp;&rsquo;&NotEqualTilde;', 'Fähre\u00a0’≂̸', 'undeclared-entity'),
    inText('&ferry;', '&amp;ferry;', 'undeclared-entity'),
    inText('&copy 2020 &amp &#65 &#X42;', '© 2020 &amp; A B', 'invalid-reference'),
    inText(
      '/?a=1&copy=2&reg_id=3&notify',
      '/?a=1&amp;copy=2&amp;reg_id=3&amp;notify',
      'bare-ampersand',
    ),
    inTag(
      'u="?a=1&copy=2&amp;b=&eacute;"',
      'u="?a=1&amp;copy=2&amp;b=é"',
      'bare-ampersand undeclared-entity',
    ),
    inText('&#55357;&#56832;&#xD83D;&#xDE00;', '😀😀', 'invalid-reference'),
    inText('&#xD83D;|&#0;|&#x1B;|&#9999999;', '\ufffd|||\ufffd', 'invalid-character'),
    inText('& it&#146;s &#150;', '&amp; it’s –', 'bare-ampersand invalid-reference'),
    inText('&#; &#x;', '&amp;#; &amp;#x;', 'bare-ampersand'),
    [
      '<!DOCTYPE rss SYSTEM "rss-0.91.dtd"><t>&eacute;&ferry;</t>',
      '<t>é</t>',
      'undeclared-entity skipped-entity',
    ],
    [
      '<!DOCTYPE t [<!ENTITY c "&copy; Quay">]><t a="&c;">&c;</t>',
      '<t a="© Quay">© Quay</t>',
      'undeclared-entity',
    ],
    [
      '<!DOCTYPE t [<!ENTITY a "x&a;"><!ENTITY b "<b>y">]><t>&a;&b;z</t>',
      '<t>x<b>y</b>z</t>',
      'invalid-reference',
    ],
  ],
  attributes: [
    inTag('a=“b c” d="e"', 'a="b c" d="e"'),
    inTag('a=1 b=http://example.com/?c=d', 'a="1" b="http://example.com/?c=d"'),
    inTag('a b= c="1"', 'a="" b="" c="1"'),
    inTag('a="1"b="2"', 'a="1" b="2"'),
    inTag('a="1 b="2"', 'a="1" b="2"'),
    inTag('a="1', 'a="1"'),
    inTag('a="1\'', 'a="1"'),
    inTag('a=1" b=“2” c=\\"3\\"', 'a="1" b="2" c="3"'),
    inTag('a="The "Ark" sails" b=\'it\'s\'', 'a="The &quot;Ark&quot; sails" b="it\'s"'),
    inTag('a="1 < 2" b="<i>3</i>"', 'a="1 &lt; 2" b="&lt;i&gt;3&lt;/i&gt;"', 'bare-less-than'),
    inTag('a="1" a="2"', 'a="1"', 'duplicate-attribute'),
    inTag('a="1", b="2";', 'a="1" b="2"', 'unexpected-character'),
    inTag('1a="1" b:="2"', '_1a="1" b_="2"', 'invalid-name'),
    [
      '<r><e a=1/><a href=/b/>c</a></r>',
      '<r><e a="1"/><a href="/b/">c</a></r>',
      'invalid-attribute',
    ],
    [
      '<r><e a="1"\n<f/></e <g / ></r>',
      '<r><e a="1">\n<f/></e> <g/></r>',
      'unexpected-character mismatched-end-tag',
    ],
  ],
  names: [
    [
      '<r><0><2024>a</2024></0>< b/><t><3></t></r>',
      '<r><_0><_2024>a</_2024></_0><b/><t>&lt;3&gt;</t></r>',
      'invalid-name mismatched-end-tag bare-less-than',
    ],
    inText('<a×b>c</a×b>', '<a_b>c</a_b>', 'invalid-name mismatched-end-tag'),
  ],
  namespaces: [
    inText(
      '<dc:creator>Jo</dc:creator>',
      '<dc:creator xmlns:dc="http://purl.org/dc/elements/1.1/">Jo</dc:creator>',
      'undeclared-prefix',
    ),
    inText('<e q:a="1"/>', '<e xmlns:q="urn:undeclared-prefix:q" q:a="1"/>', 'undeclared-prefix'),
    inTag('xmlns:p="" xmlns:xml="u" a="1"', 'a="1"', 'invalid-namespace'),
    inTag(
      'xmlns:p="u" xmlns:q="u" p:a="1" q:a="2"',
      'xmlns:p="u" xmlns:q="u" p:a="1"',
      'duplicate-attribute',
    ),
  ],
  'HTML in a description': [
    inDescription(
      '<script>write("</item><item>")</script>',
      '<script>write("&lt;/item&gt;&lt;item&gt;")</script>',
      'bare-less-than',
    ),
    inDescription('a<br>b<BR>c<img src="i">d', 'a<br/>b<BR/>c<img src="i"/>d', 'unclosed-element'),
    inDescription(
      '<p>a<p>b <b>c<div>d</div>',
      '<p>a</p><p>b <b>c</b></p><div>d</div>',
      'unclosed-element',
    ),
    inDescription(
      '<ul><li>a<ul><li>b</ul><li>c</ul>',
      '<ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>',
      'unclosed-element',
    ),
    inDescription(
      '<table><tr><td>a<td>b<tr><td>c</table>',
      '<table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>',
      'unclosed-element',
    ),
    inDescription('<div><div>a</div>b', '<div><div>a</div>b</div>', 'unclosed-element'),
    inDescription(
      '<b><i>a</b></i>b</p>',
      '<b><i>a</i></b>b',
      'unclosed-element unexpected-end-tag',
    ),
    inDescription('<P>a</p>', '<P>a</P>', 'mismatched-end-tag'),
    inDescription(
      '<script>if (a<b && c>d) e()</script>',
      '<script>if (a&lt;b &amp;&amp; c&gt;d) e()</script>',
      'bare-less-than bare-ampersand',
    ),
    inDescription('<script src="s">', '<script src="s"/>', 'unclosed-element'),
    inDescription(
      '<![if !vml]>a<![endif]><?xml:namespace prefix = o />',
      'a',
      'unexpected-character',
    ),
    inDescription(
      '<!DOCTYPE html><?xml version="1.0"?>a',
      'a',
      'misplaced-doctype misplaced-declaration',
    ),
  ],
  'missing end tags': [
    [
      '<svg><path d="M0"><circle r="1"><text>a</text></svg>',
      '<svg><path d="M0"/><circle r="1"/><text>a</text></svg>',
      'unclosed-element',
    ],
    [
      rss('<item><description><script src="a"></description></item><item>b</script></item>'),
      rss('<item><description><script src="a"/></description></item><item>b</item>'),
      'unclosed-element unexpected-end-tag',
    ],
    inItem(
      '<author><name>Jo</name><title>A</title>',
      '<author><name>Jo</name></author><title>A</title>',
      'unclosed-element',
    ),
    [rss(`<ITEM><Item>${NEXT}`), rss(`<ITEM/><Item/>${NEXT}`), 'unclosed-element'],
    [
      '<g><path d="1"><path d="2"><circle r="3"></g>',
      '<g><path d="1"/><path d="2"/><circle r="3"/></g>',
      'unclosed-element',
    ],
    [
      rss(`<item><title>A</title><item><title>B</title>${NEXT}`),
      rss(`<item><title>A</title></item><item><title>B</title></item>${NEXT}`),
      'unclosed-element',
    ],
    [
      rss(`<item><description><p>a${NEXT}`),
      rss(`<item><description><p>a</p></description></item>${NEXT}`),
      'unclosed-element',
    ],
    [
      rss(`<image><url>u</url>${NEXT}`),
      rss(`<image><url>u</url></image>${NEXT}`),
      'unclosed-element',
    ],
    inItem('<title>A<link>l</link>', '<title>A</title><link>l</link>', 'unclosed-element'),
    inItem(
      '<title>A <b>B</b><link>l<guid>g',
      '<title>A <b>B</b></title><link>l</link><guid>g</guid>',
      'unclosed-element',
    ),
    inItem(
      '<enclosure url="u"><title>A</title>',
      '<enclosure url="u"/><title>A</title>',
      'unclosed-element',
    ),
    inItem(
      '<title>A</titel><link>l</link>',
      '<title>A</title><link>l</link>',
      'mismatched-end-tag',
    ),
    inItem('<pubDate>d</pubdate>', '<pubDate>d</pubDate>', 'mismatched-end-tag'),
    [
      '<feed><entry><link href="l"><id>1</id></entry></feed>',
      '<feed><entry><link href="l"/><id>1</id></entry></feed>',
      'unclosed-element',
    ],
    [
      '<rows><row><n>1</n><row><n>2<m>3</m></rows>',
      '<rows><row><n>1</n></row><row><n>2</n><m>3</m></row></rows>',
      'unclosed-element',
    ],
    ['<r><n><n>&</n></n><br>a</br></r>', '<r><n><n>&amp;</n></n><br>a</br></r>', 'bare-ampersand'],
  ],
  'sections that do not end': [
    [
      rss('&<item><title><![CDATA[a</title></item><item><title><![CDATA[b]]></title></item>'),
      rss(
        '&amp;<item><title><![CDATA[a]]></title></item><item><title><![CDATA[b]]></title></item>',
      ),
      'bare-ampersand unexpected-end',
    ],
    ['<?xml-stylesheet href="a"><t>Why?></t>', '<t>Why?&gt;</t>', 'unexpected-end'],
    ['<!-- a ><t>b --> c</t>', '<t>b --&gt; c</t>', 'unexpected-end'],
    inDescription('<![CDATA[<p>a</p>', '<![CDATA[<p>a</p>]]>', 'unexpected-end'),
    inDescription('<![CDATA[a]]', '<![CDATA[a]]>', 'unexpected-end'),
    inItem(
      '<title><![CDATA[a</title><link><![CDATA[b]]></link>',
      '<title><![CDATA[a]]></title><link><![CDATA[b]]></link>',
      'unexpected-end',
    ),
    inDescription('<!-- a ', '<!-- a -->', 'unexpected-end'),
    inItem(
      '<!-- a -><link>l</link><!-- b -->',
      '<!-- a --><link>l</link><!-- b -->',
      'unexpected-end',
    ),
    inText('<!-- a -- b --->', '<!-- a - - b - -->', 'invalid-comment'),
    inText('<?php echo 1 >a', '<?php echo 1 ?>a', 'unexpected-end'),
  ],
  'around the root': [
    ['\n <?xml version="1.0"?><t/>', '<t/>', 'misplaced-declaration'],
    [
      '\ufeff\ufeff\ufeff<?xml version="1.0"?><t/>',
      '<t/>',
      'content-outside-root misplaced-declaration',
    ],
    ['<?xml encoding="utf-8" version=1.0><t/>', '<t/>', 'invalid-declaration'],
    ['<!doctype t><t/>', '<t/>', 'invalid-doctype'],
    ['<!DOCTYPE t SYSTEM "t.dtd><t a="1"/>', '<t a="1"/>', 'invalid-doctype'],
    ['<!DOCTYPE t [<!BAD><!ENTITY e "x">]><t>&e;</t>', '<t>x</t>', 'invalid-doctype'],
    [`${WARNING}<?xml version="1.0"?><t/>`, '<t/>', 'content-outside-root misplaced-declaration'],
    [`<?xml version="1.0"?>${WARNING}${rss(NEXT)}`, rss(NEXT), 'content-outside-root'],
    [`Notice: x < y<br>\n${rss(NEXT)}`, rss(NEXT), 'content-outside-root'],
    [
      `${rss(NEXT)}<script>a<b</script><html><title>404</title></html>\0\0`,
      rss(NEXT),
      'content-outside-root',
    ],
    [`${WARNING}<rows><row/></rows>`, '<rows><row/></rows>', 'content-outside-root'],
    ['<t/><html><body><h1>Error</h1></body></html>', '<t/>', 'content-outside-root'],
    [`<t/>${WARNING}`, '<t/>', 'content-outside-root'],
    [`${NEXT}\n<!--c-->${NEXT}\n`, `<roots>${NEXT}<!--c-->${NEXT}</roots>`, 'multiple-roots'],
    ['<a/><b/><c/>', '<roots><a/><b/><c/></roots>', 'multiple-roots'],
    [
      `<?xml version="1.0"?>${rss('')}`.repeat(2),
      '<roots><rss><channel/></rss><rss><channel/></rss></roots>',
      'misplaced-declaration multiple-roots',
    ],
  ],
  'after public reports': [
    // https://github.com/miniflux/v2/issues/122
    inItem(
      '<title>Cr&ecirc;pes & cider</title>',
      '<title>Crêpes &amp; cider</title>',
      'undeclared-entity bare-ampersand',
    ),
    // https://github.com/miniflux/v2/issues/569
    inDescription(
      '<![CDATA[Type\x1e and\x08 ink]]>',
      '<![CDATA[Type and ink]]>',
      'invalid-character',
    ),
    // https://github.com/rbren/rss-parser/issues/134
    inItem(
      '<link>/news?id=7&lang=en</link>',
      '<link>/news?id=7&amp;lang=en</link>',
      'bare-ampersand',
    ),
    // https://github.com/rbren/rss-parser/issues/77
    inDescription(
      '<iframe allowfullscreen src="v"></iframe>',
      '<iframe allowfullscreen="" src="v"/>',
      'invalid-attribute',
    ),
    // https://github.com/mozilla/bedrock/issues/13830
    inDescription(
      '<p><img alt="A setting" src="s.png"></p>',
      '<p><img alt="A setting" src="s.png"/></p>',
      'unclosed-element',
    ),
    // https://github.com/kurtmckee/feedparser/issues/599
    inItem(
      '<title>&#x110000; &#55296;</title>',
      '<title>\ufffd \ufffd</title>',
      'invalid-character',
    ),
    // https://github.com/thechangelog/changelog.com/issues/273
    [
      `<rss><channel>${NEXT}<item><description><![CDATA[<p>Show`,
      rss(`${NEXT}<item><description><![CDATA[<p>Show]]></description></item>`),
      'unexpected-end unclosed-element',
    ],
  ],
  'a file cut short': [
    ['<rss version="2.0" xmlns:d', '<rss version="2.0"/>', 'unexpected-character unclosed-element'],
    ['<r><n>a<n>b<e u="ht', '<r><n>a<n>b</n></n></r>', 'unexpected-end unclosed-element'],
    ['<t>a &#82', '<t>a </t>', 'unexpected-end unclosed-element'],
    ['<t><![CDATA[<b>a', '<t><![CDATA[<b>a]]></t>', 'unexpected-end unclosed-element'],
    ['<t><!-- <old>a</old>', '<t><!-- <old>a</old--></t>', 'unexpected-end unclosed-element'],
    [
      '<rss><channel><item><title>A<br>B<item><title>C</ti',
      rss('<item><title>A<br/>B</title></item><item><title>C</title></item>'),
      'unclosed-element unexpected-end',
    ],
  ],
};
