import { byId, code, count, element, empty, link, number, row, table } from './dom.js';

const ORIGINS = {
  inferred: 'This result needs the rules, or a graph that they import',
  asserted: 'The data alone gives this result',
  unknown: 'Whether this result needs the rules could not be told',
};

/** The results pane. */
export class Results {
  #proof;

  constructor(proof) {
    this.#proof = proof;
  }

  showWaiting() {
    byId('results-state').textContent = 'Running…';
    this.#proof.clear();
  }

  showNothing(why) {
    this.#fill('', empty(why));
  }

  /** `whyNot` is what to ask if there are no results, or null. */
  show({ columns, rows, total, isTotalExact, isSettled }, whyNot) {
    const isYesOrNo = columns.length === 0;
    if (rows.length === 0) {
      const ask = whyNot && link('Why not?', () => this.#proof.show([whyNot], ''));
      const verdict = isYesOrNo ? 'No. ' : 'No results. ';
      this.#fill('', empty(isSettled ? verdict : 'Unknown: it is not derived, but may hold, for the reason above. ', ask));
      return;
    }
    const inferred = rows.filter(({ origin }) => origin === 'inferred').length;
    const all = `${isTotalExact ? '' : 'at least '}${count(total, 'result')}`;
    const isCut = total > rows.length || !isTotalExact;
    const summary = `${isCut ? `The first ${number(rows.length)} of ` : ''}${all}, ${number(inferred)} inferred`
      + (isCut ? ' among those shown' : '');
    const headings = isYesOrNo ? ['answer'] : columns.map((name) => `?${name}`);
    const lines = rows.map((result) => this.#row(result, isYesOrNo ? ['Yes'] : result.cells));
    this.#fill(summary, table(['origin', ...headings], lines));
  }

  #row({ origin, questions, note }, cells) {
    const badge = element('button', { className: `badge ${origin}`, title: ORIGINS[origin] }, origin);
    const line = row([badge, ...cells.map(code)]);
    line.onclick = async () => {
      byId('results-body').querySelector('[aria-current]')?.removeAttribute('aria-current');
      line.ariaCurrent = 'true';
      await this.#proof.show(questions, note);
      if (line.ariaCurrent) {
        line.scrollIntoView({ block: 'nearest' });
      }
    };
    return line;
  }

  #fill(summary, content) {
    byId('results-state').textContent = summary;
    byId('results-body').replaceChildren(content);
    byId('results-body').scrollTo(0, 0);
    this.#proof.clear();
  }
}
