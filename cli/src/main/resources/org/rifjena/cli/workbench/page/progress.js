import { byId, count, number } from './dom.js';
import * as server from './server.js';

const PAUSE_MS = 500;

/** A pane's line for a write that is under way: how far it has come, and the button that cancels it. */
export class Progress {
  #line;

  constructor(pane) {
    this.#line = byId(`${pane}-progress`);
  }

  /** Makes a request, which is given the label to send with it. The line shows only if that takes a while. */
  async during(request) {
    const label = `workbench-${Math.random().toString(36).slice(2)}`;
    const [text, cancel] = this.#line.children;
    let isOver = false;
    const watch = async () => {
      const own = await server.work(label).catch(() => null);
      if (!isOver) {
        text.textContent = describe(own);
        this.#line.hidden = false;
        timer = setTimeout(watch, PAUSE_MS);
      }
    };
    let timer = setTimeout(watch, PAUSE_MS);
    // Work that cannot be cancelled is about to end, and its own answer says how.
    cancel.onclick = () => server.cancel(label).catch(() => {});
    try {
      return await request(label);
    } finally {
      isOver = true;
      clearTimeout(timer);
      this.#line.hidden = true;
    }
  }
}

function describe(work) {
  if (!work) {
    return 'Waiting for the server…';
  }
  const time = `${number(Math.round(work.seconds))} s`;
  return work.rule ? `${time}, ${count(work.facts, 'fact')}, now in ${work.rule}` : `${time}, no conclusions yet`;
}
