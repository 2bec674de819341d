import { byId, code, element, empty, note } from './dom.js';
import { Latest } from './latest.js';
import * as server from './server.js';

const OPEN_LEVELS = 4;
const OPEN_STEPS = 60;
const INDENTED_LEVELS = 12;

const paragraph = (...content) => element('p', {}, ...content);

/** The proof pane: why facts hold, as trees, or why they do not. */
export class Proof {
  #place;
  #requests = new Latest(byId('proof'));

  /** `place` gives the element that says where a rule is written. */
  constructor(place) {
    this.#place = place;
  }

  clear() {
    this.#requests.forget();
    this.#fill(empty('Click a result to see why it holds.'));
  }

  show(questions, remark) {
    return this.#requests.await(
      Promise.all(questions.map(server.explain)),
      (reports) => this.#fill(...(remark ? [empty(remark)] : []), ...reports.map((it) => this.#explanation(it))),
      (diagnostics) => this.#fill(...diagnostics.map(({ message, hint }) =>
        empty(element('span', { className: 'error' }, message), ' ', hint))));
  }

  #fill(...content) {
    byId('proof-body').replaceChildren(...content);
    byId('proof-body').scrollTo(0, 0);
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
    const draw = () => {
      details.ontoggle = null;
      details.append(element('div', { className: depth < INDENTED_LEVELS ? 'premises' : 'premises deep' },
        step.rule ? this.#use('by', step) : paragraph(note(step.note)),
        step.premises.map((id) => this.#step(tree, tree.steps.get(id), depth + 1))));
    };
    if (depth < OPEN_LEVELS && tree.opened.size < OPEN_STEPS && !tree.opened.has(step)) {
      tree.opened.add(step);
      details.open = true;
      draw();
    } else {
      details.ontoggle = draw;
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
