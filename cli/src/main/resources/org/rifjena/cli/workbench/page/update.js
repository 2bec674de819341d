import { byId, code, count, element, empty, number, row, table } from './dom.js';
import { keep, recall } from './drafts.js';
import { Editor } from './editor.js';
import { readPatch, shorten } from './patch.js';
import { Progress } from './progress.js';
import * as server from './server.js';

const MAX_CHANGES = 1000;
const PLACE = /(?: at )?line (\d+), column (\d+)[.:]? */i;

/** The update pane: runs a SPARQL update, and lists the conclusions that came and went. */
export class Update {
  #editor;
  #progress = new Progress('update');
  #proof;
  #onUpdated;

  constructor(proof, onUpdated) {
    this.#proof = proof;
    this.#onUpdated = onUpdated;
    this.#editor = new Editor({
      pane: 'update',
      file: 'update',
      mode: 'sparql',
      label: 'Update',
      onSubmit: () => byId('send').click(),
      onChange: () => keep('update', this.#editor.text),
    });
    this.#editor.text = recall('update') ?? 'INSERT DATA {  }';
    byId('send').onclick = () => this.#run();
  }

  async #run() {
    byId('send').disabled = true;
    this.#editor.showProblems([]);
    this.#fill('Running…');
    try {
      const { prefixes, since } = await this.#progress.during((label) => send(this.#editor.text, label));
      await server.changedConclusions(since).then(
        (patch) => this.#show(readPatch(patch), prefixes),
        () => this.#fill('Stored.', empty('The change feed no longer has what changed. It may have been too much.')));
      this.#onUpdated();
    } catch (error) {
      this.#editor.showProblems(server.reasons(error).map(placed));
      this.#fill('The update failed.');
    }
    byId('send').disabled = false;
  }

  #show({ commits, changes }, prefixes) {
    if (changes.length === 0) {
      this.#fill('Stored. No conclusion came or went.');
      return;
    }
    const came = changes.filter((change) => change.came).length;
    const summary = [
      `Stored. ${count(came, 'conclusion')} came, ${number(changes.length - came)} went.`,
      commits > 1 && 'Others wrote meanwhile, and their changes are included.',
      changes.length > MAX_CHANGES && `The first ${number(MAX_CHANGES)} are listed.`,
    ];
    const rows = changes.slice(0, MAX_CHANGES).map((change) => this.#row(change, prefixes));
    this.#fill(summary.filter(Boolean).join(' '), table(['change', 'subject', 'predicate', 'object'], rows));
  }

  #row({ came, terms }, prefixes) {
    const badge = element('button', { className: came ? 'badge inferred' : 'badge' }, came ? 'came' : 'went');
    const line = row([badge, ...terms.map((term) => code(shorten(term, prefixes)))]);
    line.onclick = () => this.#proof.show([{ triple: terms.join(' ') }], '');
    return line;
  }

  #fill(summary, ...content) {
    byId('update-state').textContent = summary;
    byId('update-body').replaceChildren(...content);
  }
}

/** Sends an update, after one line that declares the known prefixes. `since` is the feed's token from before it. */
async function send(text, label) {
  const [prefixes, since] = await Promise.all([server.prefixes(), server.version()]);
  const declarations = Object.entries(prefixes)
    .filter(([name, iri]) => text.includes(`${name}:`) && /^(\p{L}([\p{L}\p{N}_.-]*[\p{L}\p{N}_-])?)?$/u.test(name)
      && !/[\s<>\\]/.test(iri))
    .map(([name, iri]) => `PREFIX ${name}: <${iri}>`);
  await server.update(`${declarations.join(' ')}\n${text}`, label);
  return { prefixes, since };
}

/** Fuseki gives the place of a syntax error in words, and counts the line of prefixes. */
function placed(problem) {
  const place = !problem.code && PLACE.exec(problem.message);
  if (!place) {
    return problem;
  }
  const [line, column] = [place[1] - 1, Number(place[2])];
  const message = problem.message.split('\n')[0].replace(PLACE, ' ').trim();
  return { ...problem, file: 'update', line, column, endLine: line, endColumn: column + 1, message };
}
