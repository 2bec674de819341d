import { byId, code, element, empty, note } from './dom.js';
import { Latest } from './latest.js';
import * as server from './server.js';

const OPEN_LEVELS = 4;
const OPEN_STEPS = 60;
const INDENTED_LEVELS = 12;
const EXPANDED_LEVELS = 200;
const EXPANDED_STEPS = 2000;

const paragraph = (...content) => element('p', {}, ...content);

/** The proof pane: why facts hold, as trees, or why they do not. */
export class Proof {
  #place;
  #requests = new Latest(byId('proof'));
  /** The steps that have an element whose premises are not drawn yet. */
  #folded = new Set();

  /** `place` gives the element that says where a rule is written. */
  constructor(place) {
    this.#place = place;
    byId('expand').onclick = () => this.#expand();
  }

  clear() {
    this.#requests.forget();
    this.#fill(empty('Click a result to see why it holds.'));
  }

  show(questions, remark) {
    return this.#requests.await(
      Promise.all(questions.map(server.explain)),
      (reports) => {
        this.#folded.clear();
        this.#fill(...(remark ? [empty(remark)] : []), ...reports.map((it) => this.#explanation(it)));
      },
      (diagnostics) => this.#fill(...diagnostics.map(({ message, hint }) =>
        empty(element('span', { className: 'error' }, message), ' ', hint))));
  }

  #fill(...content) {
    byId('proof-body').replaceChildren(...content);
    byId('proof-body').scrollTo(0, 0);
    byId('proof-state').textContent = '';
    byId('expand').hidden = !byId('proof-body').querySelector('details');
  }

  /** Opens each step once, since a proof that shares steps can be far larger as a tree. */
  #expand() {
    let budget = EXPANDED_STEPS;
    byId('proof-body').querySelectorAll('details:has(> .premises)').forEach((details) => {
      details.open = true;
    });
    const isNew = ({ tree, step }) => !tree.opened.has(step);
    for (const fold of this.#folded) {
      if (isNew(fold) && fold.depth < EXPANDED_LEVELS && budget-- > 0) {
        fold.open();
      }
    }
    const left = [...this.#folded];
    byId('proof-state').textContent = left.some(isNew) ? 'Too large to open at once: some steps are still folded.'
      : left.length > 0 ? 'A step that recurs is opened only once.' : '';
  }

  #explanation(report) {
    const tree = { steps: new Map(report.steps.map((step) => [step.id, step])), opened: new Set() };
    return element('div', { className: 'explanation' },
      report.holds ? this.#step(tree, report.steps[0], 0) : this.#whyNot(report));
  }

  /** A proof may be deep, and may share steps, so premises are drawn only when their step is opened. */
  #step(tree, step, depth) {
    const badge = element('span', { className: step.kind === 'rule' ? 'badge inferred' : 'badge' },
      step.kind === 'rule' ? 'inferred' : step.kind);
    if (!step.rule && step.premises.length === 0) {
      const remark = step.note !== step.kind && step.note && note(step.note);
      return element('div', { className: 'step leaf' }, code(step.fact), badge, remark);
    }
    const details = element('details', { className: 'step' }, element('summary', {}, code(step.fact), badge));
    const fold = { tree, step, depth };
    fold.open = () => {
      this.#folded.delete(fold);
      tree.opened.add(step);
      Object.assign(details, { ontoggle: null, open: true });
      details.append(element('div', { className: depth < INDENTED_LEVELS ? 'premises' : 'premises deep' },
        step.rule ? this.#use('by', step) : paragraph(note(step.note)),
        step.premises.map((id) => this.#step(tree, tree.steps.get(id), depth + 1))));
    };
    if (depth < OPEN_LEVELS && tree.opened.size < OPEN_STEPS && !tree.opened.has(step)) {
      fold.open();
    } else {
      this.#folded.add(fold);
      details.ontoggle = fold.open;
    }
    return details;
  }

  /** One use of a rule, with the rule's text to unfold. */
  #use(lead, { rule, bindings }) {
    const values = Object.entries(bindings).map(([name, value]) => `?${name} = ${value}`).join(', ');
    const text = element('pre', { hidden: true }, rule.text);
    const name = element('button', { className: 'link', title: 'Show the rule', ariaExpanded: 'false' },
      rule.name || 'a rule');
    name.onclick = () => {
      text.hidden = !text.hidden;
      name.ariaExpanded = String(!text.hidden);
    };
    const where = rule.file ? [' at ', this.#place(rule)] : [];
    return element('div', {},
      element('p', { className: 'note' }, `${lead} `, name, where, values && ` with ${values}`), text);
  }

  #whyNot({ condition, failed, closest }) {
    const failure = ({ condition: part, note: remark }) =>
      paragraph(element('span', { className: 'error' }, 'fails '), code(part), ' ', remark && note(remark));
    return [
      paragraph(code(condition), ' is not derived.'),
      failed && failed.condition !== condition && failure(failed),
      closest.length === 0 && paragraph(note('No rule comes close to concluding it.')),
      ...closest.map((miss) => element('div', { className: 'premises step' },
        this.#use('not by', miss),
        miss.met.map((part) => paragraph(note('holds '), code(part))),
        failure(miss.failed))),
    ];
  }
}
