// Small components of the kinds that applications test.

import { createElement as h, useEffect, useId, useRef, useState } from 'react';
import { createPortal } from 'react-dom';

export function Todos() {
  const [items, setItems] = useState([]);
  const [draft, setDraft] = useState('');
  const add = (event) => {
    event.preventDefault();
    setItems([...items, draft]);
    setDraft('');
  };
  const row = (item) => {
    const onClick = () => setItems(items.filter((other) => other !== item));
    return h('li', { key: item }, item, h('button', { 'aria-label': `Drop ${item}`, onClick }));
  };
  const onChange = ({ target }) => setDraft(target.value);
  return h(
    'section',
    null,
    h('form', { onSubmit: add }, h('label', null, 'Task', h('input', { value: draft, onChange }))),
    h('ul', null, items.map(row)),
  );
}

export function Booking({ onBook }) {
  const id = useId();
  const onSubmit = (event) => {
    event.preventDefault();
    const entries = [...new FormData(event.currentTarget)];
    onBook(entries.map(([name, value]) => `${name}=${value}`));
  };
  const field = (label, control) => h('label', null, label, control);
  const berths = ['North', 'South'].map((name) => h('option', { key: name }, name));
  return h(
    'form',
    { onSubmit, 'aria-label': 'Booking' },
    field('Boat', h('input', { name: 'boat', required: true, 'aria-describedby': id })),
    h('p', { id }, 'As painted on the hull'),
    field('Berth', h('select', { name: 'berth' }, berths)),
    field('Water', h('input', { name: 'water', type: 'checkbox' })),
    field('Notes', h('textarea', { name: 'notes' })),
    h('fieldset', { disabled: true }, field('Crane', h('input'))),
    h('button', null, 'Book'),
  );
}

export function Tabs({ names }) {
  const [current, setCurrent] = useState(0);
  const onKeyDown = ({ key, currentTarget }) => {
    if (key === 'ArrowRight') currentTarget.children[(current + 1) % names.length].focus();
  };
  const tab = (name, at) => {
    const state = { 'aria-selected': at === current, tabIndex: at === current ? 0 : -1 };
    return h('button', { key: name, role: 'tab', onFocus: () => setCurrent(at), ...state }, name);
  };
  const panel = (name, at) =>
    h('div', { key: name, role: 'tabpanel', className: at === current ? 'on' : 'off' }, name);
  return h(
    'div',
    null,
    h('style', null, '.off { display: none } .on { margin-top: 8px }'),
    h('div', { role: 'tablist', onKeyDown }, names.map(tab)),
    names.map(panel),
  );
}

function Dialog({ onClose }) {
  const button = useRef();
  useEffect(() => {
    const opener = document.activeElement;
    button.current.focus();
    return () => opener.focus();
  }, []);
  const onKeyDown = ({ key }) => key === 'Escape' && onClose();
  const attributes = { role: 'dialog', 'aria-label': 'Cast off?', onKeyDown };
  return createPortal(h('div', attributes, h('button', { ref: button }, 'Yes')), document.body);
}

export function CastOff() {
  const [isOpen, setOpen] = useState(false);
  return h(
    'div',
    null,
    h('button', { onClick: () => setOpen(true) }, 'Cast off'),
    isOpen && h(Dialog, { onClose: () => setOpen(false) }),
  );
}

export function Berths({ load }) {
  const [berths, setBerths] = useState();
  useEffect(() => void load().then(setBerths), [load]);
  if (!berths) return h('p', { role: 'status' }, 'Loading');
  const onClick = () => setBerths(berths.toSorted((a, b) => b.depth - a.depth));
  const row = ({ name, depth }) =>
    h('tr', { key: name }, h('td', null, name), h('td', null, depth));
  const sorter = h('button', { onClick }, 'Depth');
  return h(
    'table',
    null,
    h('thead', null, h('tr', null, h('th', null, 'Berth'), h('th', null, sorter))),
    h('tbody', null, berths.map(row)),
  );
}
