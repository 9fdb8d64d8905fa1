/** Puts a train's times into our own form and order, and says which of them are in doubt. */
import { DAY_S, formatLongTime, formatMinute } from '../../protocol/time.ts';
import type { Remark } from './grid.ts';
import { changed, spotOf, type Row, type Run } from './row.ts';
import { dateOf, habitsOf, readTime, type Habits } from './written-times.ts';

const TIMES = ['arrive', 'depart'] as const;
const HALF_DAY_S = DAY_S / 2;
/** A train may be booked this long before the start, and be only late. */
const GRACE_S = 3600;

export class Clock {
  readonly #habits: Habits;
  readonly #startS: number;
  readonly #warn: Remark;
  readonly #mentioned = new Set<string>();
  #date: string | undefined;

  constructor(rows: readonly Row[], startS: number, warn: Remark) {
    this.#habits = habitsOf(rows.flatMap(({ cells }) => [cells.arrive, cells.depart]));
    this.#startS = startS;
    this.#warn = warn;
  }

  #once(kind: string, ...[at, message]: Parameters<Remark>): void {
    if (!this.#mentioned.has(kind)) this.#warn(at, message);
    this.#mentioned.add(kind);
  }

  /** A column whose times fall is read from the bottom up. */
  inOrder({ rows, eitherWay }: Run): Row[] {
    if (!eitherWay) return rows;
    const times = rows.flatMap(({ cells }) => readTime(cells.depart || cells.arrive, this.#habits)?.timeS ?? []);
    // On half a day's dial, so that neither noon nor midnight looks like a fall.
    const steps = times.slice(1).map((timeS, index) => (timeS - (times[index] ?? 0) + 2 * DAY_S) % HALF_DAY_S);
    const falls = steps.filter((stepS) => stepS > HALF_DAY_S / 2).length;
    if (falls <= steps.filter((stepS) => stepS > 0).length - falls) return rows;
    return rows.toReversed().map((row) => {
      const [arrive, depart] = TIMES.map((column) => readTime(row.cells[column], this.#habits)?.timeS);
      const swapped = arrive !== undefined && depart !== undefined && arrive > depart && arrive - depart < GRACE_S;
      return swapped ? changed(row, { arrive: row.cells.depart, depart: row.cells.arrive }) : row;
    });
  }

  /** A time that cannot be read is left as it is, to be refused where it is needed. */
  settle(rows: readonly Row[]): Row[] {
    let latestS: number | undefined;
    let halfTold = false;
    return rows.map((row) => {
      const cells = { ...row.cells };
      for (const column of TIMES) {
        const [text, at] = [cells[column], spotOf(row, column)];
        const time = text ? readTime(text, this.#habits) : undefined;
        if (!time) continue;
        if (time.doubt) this.#once(time.doubt[0], at, time.doubt[1]);
        const date = dateOf(text);
        if (date && date !== (this.#date ??= date))
          this.#once('date', at, `"${text}" is on another day, but dates are passed over: all trains run on one.`);

        let { timeS } = time;
        if (time.dayOne && timeS < this.#startS) timeS += DAY_S;
        const afterS = latestS ?? this.#startS;
        const laterS = timeS + HALF_DAY_S;
        const mayBeLater = time.halfUntold && timeS >= 3600 && timeS < 13 * 3600 && timeS < afterS - GRACE_S;
        // Under "pm", the times that follow go on from it.
        if (mayBeLater && halfTold) timeS = laterS;
        else if (
          mayBeLater &&
          laterS >= afterS - GRACE_S &&
          !(this.#habits.fullClock && latestS === undefined && timeS < afterS - HALF_DAY_S)
        )
          this.#once(
            `pm ${cells.train}`,
            at,
            `${cells.train} is timed at "${text}", which is ${hoursOf(afterS - timeS)} before ${latestS === undefined ? 'the layout starts at' : 'its'} ${formatMinute(afterS)}. If that is afternoon, write ${formatMinute(laterS)} or add pm.`,
          );
        halfTold ||= /m\.?$/i.test(text);
        latestS = timeS < afterS - HALF_DAY_S ? timeS + DAY_S : timeS;
        cells[column] = formatLongTime(timeS);
        if (time.passes && !cells.action) cells.action = 'pass';
      }
      return { ...row, cells };
    });
  }
}

const hoursOf = (spanS: number): string => `${Math.round(spanS / 360) / 10} hours`;
