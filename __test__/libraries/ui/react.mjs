// A React Testing Library suite, with user-event and jest-dom. The benchmark times it too.

import * as matchers from '@testing-library/jest-dom/matchers';
import { cleanup, render, screen, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect } from 'expect';
import { createElement as h } from 'react';
import { Berths, Booking, CastOff, Tabs, Todos } from './react-components.mjs';

expect.extend({ ...matchers });
globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const textsOf = (elements) => elements.map(({ textContent }) => textContent);

const TESTS = {
  async todos(user) {
    render(h(Todos));
    const input = screen.getByRole('textbox', { name: 'Task' });
    await user.type(input, 'Mend the net{Enter}Buy rope{Enter}Paint the hulk{Backspace}l{Enter}');
    expect(input).toHaveValue('');
    await user.click(screen.getByRole('button', { name: 'Drop Buy rope' }));
    return textsOf(screen.getAllByRole('listitem'));
  },

  async bookings(user) {
    const bookings = [];
    render(h(Booking, { onBook: (entries) => bookings.push(entries) }));
    const boat = screen.getByLabelText('Boat');
    expect(boat).toBeInvalid();
    expect(boat).toHaveAccessibleDescription('As painted on the hull');
    expect(screen.getByLabelText('Crane')).toBeDisabled();
    await user.type(boat, 'Tern');
    await user.selectOptions(screen.getByRole('combobox'), 'South');
    await user.click(screen.getByText('Water'));
    expect(screen.getByRole('checkbox')).toBeChecked();
    await user.tab();
    await user.paste('Arrives late');
    await user.tab();
    expect(screen.getByRole('button', { name: 'Book' })).toHaveFocus();
    await user.keyboard('{Enter}');
    return bookings;
  },

  async tabs(user) {
    render(h(Tabs, { names: ['Tides', 'Wind', 'Swell'] }));
    await user.tab();
    await user.keyboard('{ArrowRight}');
    expect(screen.getByRole('tab', { selected: true })).toHaveAccessibleName('Wind');
    expect(screen.getByRole('tabpanel')).toHaveStyle({ marginTop: '8px' });
    expect(screen.getAllByRole('tabpanel', { hidden: true })[0]).not.toBeVisible();
    return textsOf(screen.getAllByRole('tabpanel'));
  },

  async dialog(user) {
    render(h(CastOff));
    await user.click(screen.getByRole('button', { name: 'Cast off' }));
    expect(within(screen.getByRole('dialog')).getByRole('button')).toHaveFocus();
    const whileOpen = document.body.innerHTML;
    await user.keyboard('{Escape}');
    expect(screen.queryByRole('dialog')).not.toBeInTheDocument();
    return [whileOpen, document.activeElement.textContent];
  },

  async berths(user) {
    const berths = Array.from({ length: 20 }, (_, at) => ({
      name: `B${at}`,
      depth: (at * 7) % 20,
    }));
    render(h(Berths, { load: async () => berths }));
    expect(screen.getByRole('status')).toHaveTextContent('Loading');
    await user.click(await screen.findByRole('button', { name: 'Depth' }));
    expect(screen.getByRole('row', { name: 'B1 7' })).toBeVisible();
    return screen.getAllByRole('row').map((row) => textsOf(within(row).queryAllByRole('cell')));
  },
};

export default async function scenario() {
  const results = {};
  for (const [name, run] of Object.entries(TESTS)) {
    results[name] = await run(userEvent.setup({ delay: null }));
    cleanup();
  }
  return results;
}
