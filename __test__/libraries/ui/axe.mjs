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
  // Only violations are compared. jsdom has no `elementFromPoint`, so there some rules are undecided.
  const { violations } = await axe.run(document, { rules });
  return {
    rules: violations.map(({ id }) => id),
    targets: violations.map(({ nodes }) => nodes.map(({ target }) => target)),
  };
}
