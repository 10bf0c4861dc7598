import { css, html, LitElement } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { repeat } from 'lit/directives/repeat.js';
import { styleMap } from 'lit/directives/style-map.js';

const lifecycle = [];

class TideGauge extends LitElement {
  static properties = { depth: { type: Number, reflect: true } };
  static styles = css`
    .deep {
      color: blue;
    }
  `;

  connectedCallback() {
    super.connectedCallback();
    lifecycle.push('connected');
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    lifecycle.push('disconnected');
  }

  rise() {
    const init = { detail: ++this.depth, bubbles: true, composed: true };
    this.dispatchEvent(new CustomEvent('rise', init));
  }

  render() {
    const marks = Array.from({ length: this.depth }, (_, at) => this.depth - at);
    const mark = (at) => html`<li style=${styleMap({ height: `${at}px` })}>${at}</li>`;
    return html`<slot name="title"></slot>
      <button class=${classMap({ deep: this.depth > 2 })} @click=${this.rise}>Rise</button>
      <ol>
        ${repeat(marks, (at) => at, mark)}
      </ol>`;
  }
}

export default async function scenario() {
  document.body.innerHTML = '<tide-gauge depth="1"><b slot="title">Quay</b></tide-gauge>';
  customElements.define('tide-gauge', TideGauge);
  const gauge = document.body.firstChild;
  await gauge.updateComplete;
  const changes = [];
  document.body.addEventListener('rise', ({ detail }) => changes.push(detail));
  const button = gauge.shadowRoot.querySelector('button');
  button.focus();
  button.click();
  button.click();
  await gauge.updateComplete;
  const result = {
    changes,
    lifecycle,
    html: gauge.outerHTML,
    button: button.className.trim(),
    marks: Array.from(gauge.shadowRoot.querySelectorAll('li'), (item) => item.style.height),
    slotted: gauge.shadowRoot.querySelector('slot').assignedElements()[0].textContent,
    focused: [document.activeElement.localName, gauge.shadowRoot.activeElement.localName],
  };
  gauge.remove();
  return result;
}
