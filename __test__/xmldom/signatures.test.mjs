// xml-crypto, unchanged, on fleetdom/xmldom and on the xmldom that it depends on.

import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { describe, test } from 'node:test';
import * as ours from 'fleetdom/xmldom';
import { loadLibrary, skip, xmldom8 } from './peers.mjs';

const DSIG = 'http://www.w3.org/2000/09/xmldsig#';
const CANONICALIZATIONS = [
  'http://www.w3.org/2001/10/xml-exc-c14n#',
  'http://www.w3.org/2001/10/xml-exc-c14n#WithComments',
  'http://www.w3.org/TR/2001/REC-xml-c14n-20010315',
];

const ASSERTION = `<s:Assertion ID="a1" xml:lang="de" z="1" b:z="2"\ta = 'tab\there&#9;"'>\r
    <s:Name Format="mail">ada@example.org.example.net</s:Name><!-- note -->
    <Amount xmlns="urn:bank" xmlns:unused="urn:unused">10 &lt; 20&#13; é😀\u2028<![CDATA[<&>]]><![CDATA[]]></Amount>
    <b:Empty></b:Empty><Plain/>
  </s:Assertion>`;
const RESPONSE = `<?xml version="1.0" encoding="UTF-8"?>
<Response ID="r1" xmlns="urn:protocol" xmlns:s="urn:assertion" xmlns:b="urn:bank">
  ${ASSERTION}
</Response>
`;

const { privateKey, publicKey } = generateKeyPairSync('rsa', {
  modulusLength: 2048,
  publicKeyEncoding: { type: 'spki', format: 'pem' },
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
});

function signerOn(xmldom, standIn) {
  const { SignedXml } = loadLibrary('xml-crypto', standIn);
  return {
    sign(xml, algorithm, prefix) {
      const signer = new SignedXml({
        privateKey,
        canonicalizationAlgorithm: algorithm,
        signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
      });
      const reference = "//*[@ID='a1']";
      signer.addReference({
        xpath: reference,
        transforms: [`${DSIG}enveloped-signature`, algorithm],
        digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
      });
      signer.computeSignature(xml, { prefix, location: { reference, action: 'append' } });
      return signer.getSignedXml();
    },
    /** What is signed, or `null` if the check fails. */
    verify(xml, mimeType) {
      try {
        const document = new xmldom.DOMParser().parseFromString(xml, mimeType);
        const verifier = new SignedXml({ publicCert: publicKey });
        verifier.loadSignature(document.getElementsByTagNameNS(DSIG, 'Signature')[0]);
        return verifier.checkSignature(xml) ? verifier.getSignedReferences() : null;
      } catch {
        return null;
      }
    },
  };
}

const FORGED = '<s:Assertion ID="a1"><s:Name>eve@example.org</s:Name></s:Assertion>';
const TAMPERINGS = {
  'changed text': (xml) => xml.replace('ada@', 'eve@'),
  'changed white space': (xml) => xml.replace('<Plain/>', '<Plain/> '),
  'a changed CDATA section': (xml) => xml.replace('<&>', '<&'),
  'a changed line end': (xml) => xml.replace(/(?<=20)(?:&#\w+;|\s)/, '&#9;'),
  'a changed attribute': (xml) => xml.replace('"mail"', '"name"'),
  'an added attribute': (xml) => xml.replace('<Plain', '<Plain admin="1"'),
  'a repeated attribute': (xml) => xml.replace('Format="mail"', 'Format="mail" Format="name"'),
  'one attribute under two prefixes': (xml) =>
    xml.replace('b:z="2"', 'b:z="2" xmlns:c="urn:bank" c:z="3"'),
  'a changed namespace': (xml) =>
    xml.replace('<Amount xmlns="urn:bank"', '<Amount xmlns="urn:other"'),
  'a changed namespace on an ancestor': (xml) => xml.replace('"urn:assertion"', '"urn:other"'),
  'a removed default namespace': (xml) => xml.replace('<Plain', '<Plain xmlns=""'),
  'text that is commented out': (xml) => xml.replace('.example.net', '<!--.example.net-->'),
  'text that moved into an instruction': (xml) => xml.replace('.example.net', '<?p other?>'),
  'an entity in place of text': (xml) =>
    xml.replace('<Response', '<!DOCTYPE Response [<!ENTITY e "ada">]>$&').replace('ada@', '&e;@'),
  'a digest behind a comment': (xml) => xml.replace(/(DigestValue>)([^<]+)/, '$1<!--$2-->AAAA'),
  'a duplicated id before': (xml) => xml.replace('<s:Assertion', `${FORGED}$&`),
  'a duplicated id after': (xml) => xml.replace('</Response>', `${FORGED}$&`),
  'a second root before': (xml) => xml.replace('<Response', '<Forged ID="a1"/>$&'),
};

describe('xml-crypto', { skip }, () => {
  const [real, here] = skip ? [] : [signerOn(xmldom8), signerOn(ours, ours)];

  for (const algorithm of CANONICALIZATIONS) {
    test(`signs alike, and verifies both ways, with ${algorithm}`, () => {
      for (const prefix of [undefined, 'ds']) {
        const signed = real.sign(RESPONSE, algorithm, prefix);
        assert.equal(here.sign(RESPONSE, algorithm, prefix), signed);
        const references = real.verify(signed);
        assert.match(references[0], /ada@example\.org\.example\.net/);
        assert.deepEqual(here.verify(signed), references);
        assert.deepEqual(here.verify(signed, 'text/xml'), references);
      }
    });
  }

  const signed = real?.sign(RESPONSE, CANONICALIZATIONS[0], 'ds');
  for (const [name, tamper] of Object.entries(TAMPERINGS)) {
    test(`refuses a document with ${name}`, (context) => {
      context.mock.method(console, 'error', () => {});
      context.mock.method(console, 'warn', () => {});
      const tampered = tamper(signed);
      assert.notEqual(tampered, signed);
      const results = [
        real.verify(tampered),
        here.verify(tampered),
        here.verify(tampered, 'text/xml'),
      ];
      assert.deepEqual(results, [null, null, null]);
    });
  }

  test('a comment inside signed text, which no digest covers, hides none of that text', () => {
    const split = signed.replace('.example.net', '<!---->$&');
    assert.deepEqual(here.verify(split), real.verify(signed));
    const document = new ours.DOMParser().parseFromString(split);
    assert.equal(
      document.getElementsByTagName('s:Name')[0].textContent,
      'ada@example.org.example.net',
    );
  });

  test('a second root after the signed one is an error, and never an element', (context) => {
    const error = context.mock.method(console, 'error', () => {});
    const extended = `${signed}<Forged ID="a1"/>`;
    assert.equal(here.verify(extended, 'text/xml'), null);
    // With the rules of 0.8 the error is only reported, and the parse goes on without that root.
    assert.deepEqual(here.verify(extended), real.verify(extended));
    error.mock.resetCalls();
    const document = new ours.DOMParser().parseFromString(extended);
    assert.match(error.mock.calls[0].arguments[0], /Only one element can be added/);
    assert.equal(document.getElementsByTagName('Forged').length, 0);
  });
});
