import axe from 'axe-core';

const PAGE = `<style>.gone { display: none } .unseen { visibility: hidden }</style>
  <p>Outside every landmark</p>
  <main>
    <h1>Harbour</h1><h3>Tides</h3>
    <img src="quay.png"><img src="slip.png" alt="The slip">
    <input name="boat"><label>Berth <input name="berth" tabindex="3"></label>
    <button></button><a href="/charts"></a>
    <div role="checkbox" tabindex="0">Water</div>
    <ul><div>Not an item</div></ul>
    <div class="gone"><img src="hidden.png"></div><button class="unseen"></button>
    <div id="host"></div>
  </main>`;

export default async function scenario() {
  document.body.innerHTML = PAGE;
  document.getElementById('host').attachShadow({ mode: 'open' }).innerHTML = '<img src="a.png">';
  // Contrast needs layout and a canvas, and axe-core's manual says to turn it off for jsdom.
  const rules = { 'color-contrast': { enabled: false } };
  const { violations, incomplete, passes } = await axe.run(document, { rules });
  const targetsOf = (results) =>
    Object.fromEntries(results.map(({ id, nodes }) => [id, nodes.map(({ target }) => target)]));
  return {
    rules: violations.map(({ id }) => id),
    violations: targetsOf(violations),
    incomplete: targetsOf(incomplete),
    passes: targetsOf(passes),
  };
}
