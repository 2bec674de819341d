import { byId, count, element, link, placeName } from './dom.js';
import { Editor } from './editor.js';
import { Latest } from './latest.js';
import * as server from './server.js';

const PAUSE_BEFORE_CHECK_MS = 350;

/** The rules pane: checks the text as it is typed, and puts it in force. */
export class Rules {
  #editor;
  #onReplaced;
  #checks = new Latest(byId('rules'));
  #timer;
  #inForce = { text: '', isReplacement: false, source: { file: '', text: '' } };
  #isChanging = false;

  constructor(onReplaced) {
    this.#onReplaced = onReplaced;
    this.#editor = new Editor({
      pane: 'rules',
      file: 'replacement',
      mode: 'rif',
      label: 'Rules',
      onSubmit: () => byId('apply').click(),
      onChange: () => this.#edited(),
    });
    byId('apply').onclick = () => this.#apply();
    byId('discard').onclick = () => this.load();
    byId('restore').onclick = () => this.#restore();
    addEventListener('beforeunload', (event) => {
      if (this.#isEdited) {
        event.preventDefault();
      }
    });
  }

  /** Shows the rules that are in force. */
  async load() {
    try {
      this.#inForce = await server.readRules();
      this.#editor.text = this.#inForce.text;
    } catch (error) {
      this.#editor.showProblems(server.reasons(error));
    }
  }

  /** Where a rule in force is written: a link, if that is in the editor. */
  place(rule) {
    const { file, text } = this.#inForce.source;
    if (rule.file !== file || rule.line < 1 || !this.#editor.holds(text)) {
      return element('span', { className: 'note', title: rule.file }, placeName(rule));
    }
    return link(`line ${rule.line}`, () => this.#editor.goTo(rule));
  }

  get #isEdited() {
    return !this.#editor.holds(this.#inForce.text);
  }

  #edited() {
    this.#stopChecking();
    this.#showState();
    this.#timer = setTimeout(() => this.#check(), PAUSE_BEFORE_CHECK_MS);
  }

  #stopChecking() {
    clearTimeout(this.#timer);
    this.#checks.forget();
  }

  #check() {
    const show = (diagnostics) => {
      const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
      this.#editor.showProblems(diagnostics);
      this.#showState(errors > 0 ? `${count(errors, 'error')}.` : 'No errors.');
    };
    this.#checks.await(server.checkRules(this.#editor.text), ({ diagnostics }) => show(diagnostics), show);
  }

  #apply() {
    const { text } = this.#editor;
    this.#change(async () => {
      const { diagnostics } = await server.replaceRules(text);
      // The editor is left alone: it may have been typed in meanwhile.
      this.#inForce = { text, isReplacement: true, source: { file: 'replacement', text } };
      this.#editor.showProblems(diagnostics);
    });
  }

  #restore() {
    if (confirm('Drop the applied rules and any edits, and return to the rule files?')) {
      this.#change(() => server.restoreRules().then(() => this.load()));
    }
  }

  async #change(request) {
    this.#stopChecking();
    this.#isChanging = true;
    this.#showState();
    let outcome = '';
    try {
      await request();
      this.#onReplaced();
    } catch (error) {
      this.#editor.showProblems(server.reasons(error));
      outcome = 'The change failed.';
    }
    this.#isChanging = false;
    this.#showState(outcome);
  }

  #showState(outcome = '') {
    const { isReplacement } = this.#inForce;
    const isEdited = this.#isEdited;
    const inForce = isReplacement ? 'In force, in place of the files.' : 'In force.';
    byId('rules-state').textContent = this.#isChanging
      ? 'Drawing conclusions…'
      : `${isEdited ? 'Edited, not applied.' : inForce} ${outcome}`;
    byId('apply').disabled = byId('discard').disabled = this.#isChanging || !isEdited;
    byId('restore').hidden = this.#isChanging || !isReplacement;
  }
}
