import { byId } from './dom.js';
import { keep, recall } from './drafts.js';
import { Editor } from './editor.js';
import { examples } from './examples.js';
import { Latest } from './latest.js';
import * as server from './server.js';

/** The query pane. It keeps one text for each language. */
export class Query {
  #editor;
  #results;
  #onRun;
  #runs = new Latest(byId('results'));
  #language = recall('language') ?? 'sparql';
  #texts = recall('queries') ?? {};
  #examples = examples('');

  constructor(results, onRun) {
    this.#results = results;
    this.#onRun = onRun;
    this.#editor = new Editor({
      pane: 'query',
      file: 'query',
      label: 'Query',
      onSubmit: () => this.run(),
      onChange: () => {
        this.#texts[this.#language] = this.#editor.holds(this.#opening) ? null : this.#editor.text;
        keep('queries', this.#texts);
      },
    });
    this.#showLanguage();
    byId('run').onclick = () => this.run();
    byId('examples').onchange = ({ target }) => {
      this.#editor.text = target.value;
      target.selectedIndex = 0;
      this.run();
    };
    for (const choice of document.getElementsByName('language')) {
      choice.checked = choice.value === this.#language;
      choice.onchange = () => {
        this.#language = choice.value;
        keep('language', choice.value);
        this.#showLanguage();
      };
    }
  }

  /** Runs the query under rules that may be new. One that has not been edited becomes the query for their conclusions. */
  refresh(opening) {
    const isUnedited = this.#editor.holds(this.#opening);
    this.#examples = examples(opening);
    this.#listExamples();
    if (isUnedited) {
      this.#editor.text = this.#opening;
    }
    this.run();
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

  get #opening() {
    return Object.values(this.#examples[this.#language])[0];
  }

  #listExamples() {
    byId('examples').replaceChildren(
      Object.assign(new Option('Examples', '', true, true), { hidden: true }),
      ...Object.entries(this.#examples[this.#language]).map(([name, text]) => new Option(name, text)));
  }

  #showLanguage() {
    this.#listExamples();
    this.#editor.mode = this.#language;
    this.#editor.text = this.#texts[this.#language] ?? this.#opening;
    this.#editor.showProblems([]);
    this.#runs.forget();
    this.#results.showNothing('Press Run, or Ctrl+Enter.');
  }
}
