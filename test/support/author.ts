/** A trainer at the editor, through the requests that a window makes. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { PermanentRecord } from '../../src-main/records/record.ts';
import { DeskService } from '../../src-main/service/desk-service.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import type { Sketch } from '../../src-main/protocol/editing.ts';
import { scratch } from './scratch.ts';

export class Author {
  readonly service: DeskService;
  readonly db: string;
  readonly ask: (request: object) => any;
  offer: string;
  sketch: Sketch;

  constructor(db = scratch()('r.sqlite')) {
    this.db = db;
    this.service = new DeskService(new PermanentRecord(db, MIGRATIONS, 'write'), () => Promise.reject(new Error('no')));
    onTestFinished(() => this.service.stop());
    const connection = this.service.connect(() => {});
    this.ask = (request) => connection.handle(request);
  }

  #get(request: object) {
    const { result, error } = this.ask(request);
    if (error) throw new Error(error);
    return result;
  }

  begin(name = 'Wattle Flat', from: object = { blank: { network: 'artc' } }) {
    this.offer = this.#get({ type: 'new-railway', name, ...from });
    return this.look();
  }

  open(path: string) {
    this.offer = this.service.exerciseList.add(path);
    return this.look();
  }

  look() {
    this.sketch = this.#get({ type: 'sketch', offer: this.offer });
    return this;
  }

  /** Throws the words of a refusal. */
  edit(edit: object) {
    const edited = this.#get({ type: 'edit', offer: this.offer, stamp: this.sketch.stamp, edit });
    this.sketch = edited.sketch;
    return edited;
  }

  draw(corners: number[][], traffic?: string) {
    return this.edit({ is: 'draw', corners, signalled: true, traffic });
  }

  lay(piece: string, at: number[], reach = 0) {
    return this.edit({ is: 'lay', piece, at, reach, signalled: true });
  }

  thing(title: string) {
    const thing = this.sketch.things.find((each) => each.title === title);
    if (!thing) throw new Error(`No ${title} among ${this.sketch.things.map((each) => each.title).join('; ')}`);
    return thing;
  }

  set(title: string, field: string, value: string | boolean) {
    return this.edit({ is: 'set', things: [this.thing(title).id], field, value });
  }

  /** An edit of these things. */
  to(is: string, titles: string[], more = {}) {
    return this.edit({ is, things: titles.map((title) => this.thing(title).id), ...more });
  }

  km(title: string) {
    return Number(this.thing(title).values.km);
  }

  beside(name: string) {
    return join(dirname(this.sketch.path), name);
  }

  get text() {
    return readFileSync(this.sketch.path, 'utf8');
  }

  get problems() {
    return this.sketch.problems.map(({ message }) => message);
  }

  async trial() {
    const { result, error } = await this.ask({ type: 'trial', offer: this.offer });
    if (error) throw new Error(error);
    return result;
  }
}
