import { mount } from '@vue/test-utils';
import { defineCustomElement, nextTick } from 'vue';

const Booking = {
  data: () => ({ boat: '', berth: 'a', extras: [], isBooked: false }),
  template: `
    <form @submit.prevent="isBooked = true">
      <input name="boat" v-model.trim="boat" ref="boat">
      <select v-model="berth"><option>a</option><option>b</option></select>
      <input v-for="extra of ['water', 'fuel']" type="checkbox" :value="extra" v-model="extras">
      <svg viewBox="0 0 2 2"><circle :r="extras.length" :class="{ full: isBooked }"/></svg>
      <p v-show="isBooked" :style="{ marginTop: '4px', '--berth': berth }">
        {{ boat }}, berth {{ berth }}, with {{ extras.join() }}
      </p>
      <Transition><b v-if="isBooked">Booked</b></Transition>
      <Teleport to="body"><aside v-if="isBooked">Welcome</aside></Teleport>
    </form>`,
  mounted() {
    this.$refs.boat.focus();
  },
};

const frame = () => new Promise(requestAnimationFrame);

async function customElement() {
  const Gauge = defineCustomElement({
    props: { depth: Number },
    template: '<i>{{ depth + 1 }}</i><slot/>',
    styles: ['i { color: blue }'],
  });
  customElements.define('vue-gauge', Gauge);
  document.body.innerHTML = '<vue-gauge depth="2"></vue-gauge>';
  const gauge = document.body.firstChild;
  gauge.setAttribute('depth', '4');
  await nextTick();
  await nextTick();
  return gauge.shadowRoot.innerHTML;
}

export default async function scenario() {
  const form = mount(Booking, {
    attachTo: document.body,
    global: { stubs: { transition: false } },
  });
  const focused = document.activeElement.name;
  const wasVisible = form.get('p').isVisible();
  await form.get('[name=boat]').setValue(' Tern ');
  await form.get('select').setValue('b');
  await form.get('[value=water]').setValue(true);
  await form.trigger('submit');
  const entering = form.get('b').classes();
  while (form.get('b').classes().length > 0) await frame();
  const result = {
    focused,
    entering,
    visible: [wasVisible, form.get('p').isVisible()],
    summary: form.get('p').text(),
    html: document.body.innerHTML,
  };
  form.unmount();
  return { ...result, customElement: await customElement() };
}
