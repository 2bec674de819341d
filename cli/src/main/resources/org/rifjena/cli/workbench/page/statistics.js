import { byId, count, element, empty, note, number, row, table } from './dom.js';
import { Latest } from './latest.js';
import * as server from './server.js';

const MAX_RULES = 500;

const milliseconds = (nanos) =>
  `${(nanos / 1e6).toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 })} ms`;

/** The statistics pane: the work of each rule since it came into force. The user's own come first, costliest first. */
export class Statistics {
  #place;
  #requests = new Latest(byId('statistics'));

  /** `place` gives the element that says where a rule is written. */
  constructor(place) {
    this.#place = place;
  }

  refresh() {
    this.#requests.await(
      server.statistics(),
      (report) => this.#show(report),
      ([{ message }]) => this.#fill('', empty(`No statistics: ${message}`)));
  }

  #show({ profile, derivedFacts, rules }) {
    const cut = rules.length > MAX_RULES ? `; the first ${MAX_RULES} of ${number(rules.length)} rules` : '';
    const ownFirst = rules.toSorted((a, b) => (b.kind === 'user') - (a.kind === 'user'));
    const rows = ownFirst.slice(0, MAX_RULES).map((rule) => row([
      [rule.id || note('unnamed'), rule.kind !== 'user' && note(` (${rule.kind})`)].filter(Boolean),
      this.#place(rule),
      rule.firings > 0 ? number(rule.firings) : element('span', { className: 'warning' }, 'never'),
      number(rule.newFacts),
      milliseconds(rule.nanos),
    ]));
    this.#fill(`${count(derivedFacts, 'derived fact')} under the ${profile} profile${cut}`, rows.length > 0
      ? table(['rule', 'where', 'firings', 'new facts', 'time'], rows)
      : empty('No rule has been run.'));
  }

  #fill(summary, content) {
    byId('statistics-state').textContent = summary;
    byId('statistics-body').replaceChildren(content);
  }
}
