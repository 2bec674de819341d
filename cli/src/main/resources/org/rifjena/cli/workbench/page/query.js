import { byId } from './dom.js';
import { Editor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { Latest } from './latest.js';
import * as server from './server.js';

/** The query pane. It keeps one text for each language. */
export class Query {
  #editor;
  #results;
  #onRun;
  #runs = new Latest(byId('results'));
  #language = 'sparql';
  #drafts = {};

  constructor(results, onRun) {
    this.#results = results;
    this.#onRun = onRun;
    this.#editor = new Editor({ pane: 'query', file: 'query', label: 'Query', onSubmit: () => this.run() });
    this.#showLanguage();
    byId('run').onclick = () => this.run();
    byId('examples').onchange = ({ target }) => {
      this.#editor.text = target.value;
      target.selectedIndex = 0;
      this.run();
    };
    for (const choice of document.getElementsByName('language')) {
      choice.onchange = () => {
        this.#drafts[this.#language] = this.#editor.text;
        this.#language = choice.value;
        this.#showLanguage();
      };
    }
  }

  run() {
    const { text } = this.#editor;
    const whyNot = this.#language === 'rif' ? { q: text } : null;
    this.#onRun();
    this.#results.showWaiting();
    this.#runs.await(
      server.query(this.#language, text),
      (table) => {
        this.#editor.showProblems(table.diagnostics);
        this.#results.show(table, whyNot);
      },
      (diagnostics) => {
        this.#editor.showProblems(diagnostics);
        this.#results.showNothing('The query failed, for the reason above.');
      });
  }

  #showLanguage() {
    const examples = Object.entries(EXAMPLES[this.#language]);
    byId('examples').replaceChildren(
      Object.assign(new Option('Examples', '', true, true), { hidden: true }),
      ...examples.map(([name, text]) => new Option(name, text)));
    this.#editor.mode = this.#language;
    this.#editor.text = this.#drafts[this.#language] ?? examples[0][1];
    this.#editor.showProblems([]);
    this.#runs.forget();
    this.#results.showNothing('Press Run, or Ctrl+Enter.');
  }
}
