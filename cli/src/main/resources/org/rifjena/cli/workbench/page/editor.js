import { byId, count, element, link, note, placeName } from './dom.js';
import './rif-mode.js';

const MAX_PROBLEMS = 200;

/** The count of violations comes before those that it counts, and errors before warnings. */
const rank = ({ code, severity }) => (code === 'MORE_VIOLATIONS' ? 0 : severity === 'error' ? 1 : 2);

/** A text editor, with the list of its problems below it. */
export class Editor {
  #view;
  #list;
  #file;
  #marks = [];
  #cited = null;

  /** `file` is the name that the server gives this text in diagnostics. */
  constructor({ pane, file, mode, label, onSubmit, onChange = () => {} }) {
    this.#file = file;
    this.#list = byId(`${pane}-problems`);
    this.#view = CodeMirror(byId(`${pane}-editor`), {
      mode,
      theme: 'workbench',
      screenReaderLabel: label,
      lineNumbers: true,
      matchBrackets: true,
      gutters: ['CodeMirror-lint-markers'],
      lint: { getAnnotations: () => this.#marks, lintOnChange: false, highlightLines: true },
      // Tab is left to the browser, so that the keyboard can leave the editor.
      extraKeys: { 'Ctrl-Enter': onSubmit, 'Cmd-Enter': onSubmit, Tab: false, 'Shift-Tab': false },
    });
    this.#view.on('change', () => {
      this.#cite(null);
      onChange();
    });
    new ResizeObserver(() => this.#view.refresh()).observe(this.#view.getWrapperElement());
  }

  get text() {
    return this.#view.getValue();
  }

  /** Replaces the text, in a way that can be undone unless there was none. */
  set text(text) {
    const wasEmpty = this.text === '';
    this.#view.setValue(text);
    if (wasEmpty) {
      this.#view.clearHistory();
    }
  }

  set mode(mode) {
    if (mode !== this.#view.getOption('mode')) {
      this.#view.setOption('mode', mode);
    }
  }

  /** Whether it holds this text, whatever its line ends. */
  holds(text) {
    return this.text === text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  }

  goTo({ line, column }) {
    const position = CodeMirror.Pos(line - 1, column - 1);
    this.#view.setCursor(position);
    this.#view.scrollIntoView(position, 80);
    this.#view.focus();
    this.#cite(line - 1);
  }

  showProblems(diagnostics) {
    const shown = diagnostics.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_PROBLEMS);
    this.#marks = shown.filter((problem) => this.#isHere(problem)).map((problem) => ({
      from: this.#view.clipPos(CodeMirror.Pos(problem.line - 1, problem.column - 1)),
      to: this.#view.clipPos(CodeMirror.Pos(problem.endLine - 1, problem.endColumn - 1)),
      severity: problem.severity,
      message: problem.message,
    }));
    this.#view.performLint();
    this.#list.replaceChildren(...shown.map((problem) => this.#item(problem)));
    if (diagnostics.length > shown.length) {
      this.#list.prepend(element('li', {}, note(`The first ${shown.length} of ${count(diagnostics.length, 'problem')}`)));
    }
  }

  #isHere({ file, line }) {
    return file === this.#file && line > 0;
  }

  #item(problem) {
    const elsewhere = problem.file && problem.file !== this.#file && note(placeName(problem));
    return element('li', {},
      element('strong', { className: problem.severity }, problem.severity),
      this.#isHere(problem) ? link(`line ${problem.line}`, () => this.goTo(problem)) : elsewhere,
      element('span', {}, problem.message),
      problem.hint && note(problem.hint));
  }

  #cite(line) {
    if (this.#cited) {
      this.#view.removeLineClass(this.#cited, 'background', 'cited');
    }
    this.#cited = line === null ? null : this.#view.addLineClass(line, 'background', 'cited');
  }
}
