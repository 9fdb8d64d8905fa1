/** The network that each trainee has chosen. It is a preference and no evidence, so it is kept beside the record. */
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { Untimely } from '../layout/input-error.ts';
import { messageOf } from '../protocol/prose.ts';
import { sameName } from '../session/looking-up.ts';

const choicesSchema = z.array(z.object({ trainee: z.string(), network: z.string() }));

export class ChosenNetworks {
  readonly #file: string;

  constructor(recordFile: string) {
    this.#file = `${recordFile}.courses.json`;
  }

  of(trainee: string): string | undefined {
    return this.#read().find((each) => sameName(each.trainee, trainee))?.network;
  }

  choose(trainee: string, network: string): void {
    const others = this.#read().filter((each) => !sameName(each.trainee, trainee));
    const draft = `${this.#file}.${process.pid}.part`;
    try {
      writeFileSync(draft, JSON.stringify([...others, { trainee, network }]));
      renameSync(draft, this.#file);
    } catch (error) {
      throw new Untimely(`Your choice of railway could not be saved (${messageOf(error)}).`);
    }
  }

  /** If the file is lost or spoilt, each trainee has only to choose again. */
  #read(): z.infer<typeof choicesSchema> {
    try {
      return choicesSchema.parse(JSON.parse(readFileSync(this.#file, 'utf8')));
    } catch {
      return [];
    }
  }
}
