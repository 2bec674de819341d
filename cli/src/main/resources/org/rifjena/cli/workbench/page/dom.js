// Builds elements. A string child becomes a text node, so no text is ever read as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(Boolean));
  return made;
}

export const code = (text) => element('code', {}, text);

export const note = (text) => element('span', { className: 'note' }, text);

export const empty = (...content) => element('p', { className: 'empty' }, ...content);

export const link = (text, onclick) => element('button', { className: 'link', onclick }, text);

export function table(headings, rows) {
  const head = element('tr', {}, headings.map((heading) => element('th', { scope: 'col' }, heading)));
  return element('table', {}, element('thead', {}, head), element('tbody', {}, rows));
}

export const row = (cells) => element('tr', {}, cells.map((cell) => element('td', {}, cell)));

export const number = (value) => value.toLocaleString('en');

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

/** A place as `file:line`, without the folders. */
export function placeName({ file, line }) {
  const name = file.split(/[\\/]/).pop();
  return line > 0 ? `${name}:${line}` : name;
}
