import { byId, count, element, link, placeName } from './dom.js';
import { keep, recall } from './drafts.js';
import { Editor } from './editor.js';
import { Latest } from './latest.js';
import { follow } from './lines.js';
import { Progress } from './progress.js';
import * as server from './server.js';

const PAUSE_BEFORE_CHECK_MS = 350;
const PAUSE_BETWEEN_LOOKS_MS = 1500;

/** A line that Turtle, SPARQL, SPARQL-RL and Jena's rules may start with. The colours of SPARQL suit them all. */
const NOT_RIF = /^\s*(@prefix|prefix\s+[^\s(]*:|construct\s*\{|rule\s*\{|\[\w+:\s)/im;

/** The rules pane: checks the text as it is typed, puts it in force, and notices when other rules are. */
export class Rules {
  #editor;
  #onReplaced;
  #checks = new Latest(byId('rules'));
  #progress = new Progress('rules');
  #timer;
  #inForce = { tag: null, text: '', isReplacement: false, source: { file: '', text: '' } };
  /** The tag of the rules that the text in the editor started from. */
  #base = null;
  #changesBegun = 0;
  #isChanging = false;
  #isReachable = true;
  #outcome = '';

  /** `onReplaced` is given the query for the conclusions of the rules in force, whenever those may be new. */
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
    const draft = recall('rules');
    if (draft) {
      this.#base = draft.base;
      this.#editor.text = draft.text;
    }
    byId('apply').onclick = () => this.#apply();
    byId('discard').onclick = () => this.#discard();
    byId('restore').onclick = () => this.#restore();
    // A draft outlasts a reload, but not its tab.
    addEventListener('beforeunload', (event) => {
      if (this.#isEdited) {
        event.preventDefault();
      }
    });
  }

  /** Keeps up with the rules in force. It polls, since a browser has too few connections for each tab to hold one. */
  async watch() {
    if (!this.#isChanging) {
      await this.#look();
    }
    setTimeout(() => this.watch(), PAUSE_BETWEEN_LOOKS_MS);
  }

  /** Where a rule in force is written: a link, if the editor shows that file. */
  place(rule) {
    const { text, source } = this.#inForce;
    if (rule.file !== source.file || rule.line < 1 || text !== source.text.replace(/^\uFEFF/, '')) {
      return element('span', { className: 'note', title: rule.file }, placeName(rule));
    }
    return link(`line ${rule.line}`, () => {
      const line = follow(rule.line, text, this.#editor.text);
      if (line) {
        this.#editor.goTo({ line, column: rule.column });
      } else {
        this.#showState('That rule is no longer in this text.');
      }
    });
  }

  get #isEdited() {
    return !this.#editor.holds(this.#inForce.text);
  }

  get #isOutdated() {
    return this.#isEdited && this.#base !== this.#inForce.tag;
  }

  async #look() {
    const begun = this.#changesBegun;
    try {
      const isSame = await server.rulesTag() === this.#inForce.tag && this.#isReachable;
      const rules = isSame ? null : await server.readRules();
      this.#isReachable = true;
      if (rules && begun === this.#changesBegun) {
        // Applied rules may be written down nowhere else, so only the text of a file gives way.
        this.#adopt(rules, !this.#isEdited && !this.#inForce.isReplacement);
      }
    } catch {
      this.#isReachable = false;
    }
    this.#showState(this.#outcome);
  }

  #adopt(rules, replacesText) {
    this.#inForce = rules;
    if (replacesText) {
      this.#discard();
    }
    this.#onReplaced(rules.source.opening);
  }

  #discard() {
    this.#base = this.#inForce.tag;
    this.#editor.text = this.#inForce.text;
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
    const { text } = this.#editor;
    const show = (diagnostics) => {
      const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
      this.#editor.showProblems(diagnostics);
      this.#showState(errors > 0 ? `${count(errors, 'error')}.` : 'No errors.');
    };
    this.#editor.mode = NOT_RIF.test(text) ? 'sparql' : 'rif';
    this.#checks.await(server.checkRules(text), ({ diagnostics }) => show(diagnostics), show);
  }

  #apply() {
    const { text } = this.#editor;
    if (!this.#isOutdated || confirm('Other rules have come into force since this text was begun. Replace them?')) {
      this.#change(async (label) => {
        const { tag, diagnostics } = await server.replaceRules(text, this.#inForce.tag, label);
        this.#base = tag;
        // The editor is left alone: it may have been typed in meanwhile.
        this.#adopt({ ...await server.readRules(), tag, text }, false);
        this.#editor.showProblems(diagnostics);
      });
    }
  }

  #restore() {
    const losesNothing = !this.#isEdited && !this.#inForce.isReplacement;
    if (losesNothing || confirm('Drop the applied rules and any edits, and read the rule files again?')) {
      this.#change(async (label) => {
        await server.restoreRules(this.#inForce.tag, label);
        this.#adopt(await server.readRules(), true);
      });
    }
  }

  async #change(request) {
    this.#stopChecking();
    this.#changesBegun++;
    this.#isChanging = true;
    this.#showState();
    let outcome = '';
    try {
      await this.#progress.during(request);
    } catch (error) {
      const reasons = server.reasons(error);
      const isOvertaken = reasons.some(({ code }) => code === 'RULES_CHANGED');
      if (isOvertaken) {
        await this.#look();
      }
      this.#editor.showProblems(isOvertaken ? [] : reasons);
      outcome = isOvertaken ? 'Nothing was changed: other rules had come into force.' : 'The change failed.';
    }
    this.#isChanging = false;
    this.#showState(outcome);
  }

  #state() {
    if (this.#isChanging) {
      return 'Drawing conclusions…';
    } else if (!this.#isReachable) {
      return 'The server does not answer.';
    } else if (this.#isEdited) {
      return `${this.#isOutdated ? 'Not in force.' : 'Edited, not applied.'} ${this.#outcome}`;
    }
    return `${this.#inForce.isReplacement ? 'In force, in place of the files.' : 'In force.'} ${this.#outcome}`;
  }

  #showState(outcome = '') {
    const isEdited = this.#isEdited;
    const isBusy = this.#isChanging || this.#inForce.tag === null;
    this.#outcome = outcome;
    if (!isEdited) {
      this.#base = this.#inForce.tag;
    }
    keep('rules', isEdited ? { text: this.#editor.text, base: this.#base } : null);
    // A screen reader would read the same words out again.
    if (byId('rules-state').textContent !== this.#state()) {
      byId('rules-state').textContent = this.#state();
    }
    byId('rules-outdated').hidden = isBusy || !this.#isOutdated;
    byId('apply').disabled = byId('discard').disabled = isBusy || !isEdited;
    byId('restore').disabled = isBusy;
  }
}
