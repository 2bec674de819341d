import { reasons } from './server.js';

/** Requests of one kind, of which only the latest is heeded. A pane is marked busy while it waits for that one. */
export class Latest {
  #pane;
  #turn = 0;

  constructor(pane) {
    this.#pane = pane;
  }

  async await(request, onAnswer, onFailure) {
    const turn = ++this.#turn;
    this.#pane.ariaBusy = 'true';
    const finish = await request.then((answer) => () => onAnswer(answer), (error) => () => onFailure(reasons(error)));
    if (turn === this.#turn) {
      this.#pane.ariaBusy = 'false';
      finish();
    }
  }

  forget() {
    this.#turn++;
    this.#pane.ariaBusy = 'false';
  }
}
