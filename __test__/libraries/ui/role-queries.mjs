// Queries by role on a large table, for the benchmark.

import { getAllByRole, getByRole } from '@testing-library/dom';

const STYLE = `table { border-collapse: collapse } td { padding: 4px }
  tbody tr:nth-child(odd) { background-color: #eee } .closed { display: none }`;

const rowMarkup = (_, at) => `<tr class="${at % 50 === 7 ? 'closed' : 'open'}">
  <td><a href="/berths/${at}">Berth ${at}</a></td><td>${at % 13} m</td>
  <td><button>Book ${at}</button></td></tr>`;

/** @type {(rowCount: number) => void} */
export function showTable(rowCount) {
  document.body.innerHTML = `<style>${STYLE}</style><table>
    <thead><tr><th>Berth</th><th>Depth</th><th>Booking</th></tr></thead>
    <tbody>${Array.from({ length: rowCount }, rowMarkup).join('')}</tbody></table>`;
}

/** @type {(rowCount: number) => unknown[]} */
export function queryTable(rowCount) {
  const button = getByRole(document.body, 'button', { name: `Book ${rowCount - 1}` });
  return [button.closest('tr').textContent, getAllByRole(document.body, 'row').length];
}
