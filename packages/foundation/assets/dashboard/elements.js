export const byId = (id) => document.getElementById(id);

export const count = (number) => number.toLocaleString();

/** Children that are strings go in as text. Nothing on this page is ever parsed as markup. */
export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat().filter((child) => child !== null && child !== undefined && child !== false));
  return node;
}

export const badge = (text, tone = '') => element('span', { class: `badge ${tone}` }, text);

/** Leaves the element alone while it would look the same, so that a selection in it survives. */
export function show(id, ...nodes) {
  const target = byId(id);
  if (target.innerHTML !== nodes.map((node) => node.outerHTML).join('')) target.replaceChildren(...nodes);
}

/** A heading that starts with # is that of a column of numbers. */
export function table(rows, columns, empty) {
  if (rows.length === 0) return element('p', { class: 'empty' }, empty);
  const align = (heading) => ({ class: heading.startsWith('#') ? 'number' : '' });
  const headings = Object.keys(columns).map((name) =>
    element('th', { scope: 'col', ...align(name) }, name.replace('#', '')),
  );
  const cells = (row) => Object.entries(columns).map(([name, cell]) => element('td', align(name), cell(row)));
  const body = rows.map((row) => element('tr', {}, cells(row)));
  return element('table', {}, element('thead', {}, element('tr', {}, headings)), element('tbody', {}, body));
}

export function span(milliseconds) {
  const seconds = Math.max(0, Math.round(milliseconds / 1000));
  if (seconds < 90) return `${seconds} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} d`;
}
