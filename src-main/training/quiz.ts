/** A short quiz on reading signals, drawn from a network's aspect tables and marked as its drivers would read them. */
import type { Network } from '../layout/network.ts';
import { readDisplay } from '../layout/reading-lamps.ts';
import { chance, shuffled, type Dice } from '../protocol/chance.ts';
import type { Question } from '../protocol/course.ts';
import { displayWords, isSemaphore, placesOf, type Form, type Lamps } from '../protocol/lamps.ts';
import { capitalised } from '../protocol/prose.ts';
import { ASPECTS } from '../protocol/terms.ts';
import { without } from '../railway/lamps.ts';

const QUESTIONS = 8;
const OPTIONS = 4;
const IRREGULAR = 'No aspect: treat it as STOP, and report it';

type Case = { form: Form; lamps: Lamps; unlit?: true; kind: 'whole' | 'partial' | 'illegal' | 'dark' };

function casesOf(form: Form): Case[] {
  const whole = Object.values(form.aspects);
  const stop = form.aspects.STOP ?? {};
  if (isSemaphore(form)) {
    const arms = whole.flatMap((lamps): Case[] => [
      { form, lamps, kind: 'whole' },
      ...(lamps === form.aspects.SHUNT ? [] : [{ form, lamps, unlit: true, kind: 'partial' } as const]),
    ]);
    return [...arms, { form, lamps: { ...stop, arm: 'drooping' }, kind: 'illegal' }];
  }
  const lampOut = whole.flatMap((lamps) =>
    (['top', 'bottom'] as const)
      .filter((place) => lamps[place])
      .map((place): Case => ({ form, lamps: without(lamps, place), kind: 'partial' })),
  );
  const illegal: Lamps[] = stop.top
    ? [
        { top: 'red', bottom: 'green' },
        { top: 'yellow', bottom: 'green' },
        { top: 'red', bottom: 'yellow' },
      ]
    : [{ main: 'red and green' }];
  return [
    ...whole.map((lamps): Case => ({ form, lamps, kind: 'whole' })),
    ...lampOut,
    ...illegal.map((lamps): Case => ({ form, lamps, kind: 'illegal' })),
    { form, lamps: {}, kind: 'dark' },
  ];
}

function questionOn(network: Network, { form, lamps, unlit }: Case, dice: Dice): Question {
  const display = { lamps, unlit };
  const { aspect, irregular, whole } = readDisplay(network, form, display);
  const answer = irregular ? IRREGULAR : aspect;
  const aspects = ASPECTS.filter((each) => form.aspects[each]);
  const others = shuffled(
    dice,
    aspects.filter((each) => each !== answer),
  ).slice(0, OPTIONS - (irregular ? 1 : 2));
  const seen = capitalised(displayWords(display));
  let why = `${seen} is ${aspect}${unlit ? ". With its lamp out, a semaphore's arm is obeyed" : ''}.`;
  if (irregular) why = `${seen} is no aspect of this network.`;
  else if (!whole)
    why = `${seen} is a partial indication. The most restrictive reading of what is left is ${aspect}: Signal Desk takes the missing lamp as red.`;
  return {
    sight: {
      name: '',
      form,
      fitted: placesOf(Object.values(form.aspects)),
      display,
      hasRouteIndicator: false,
      signs: [],
      arrow: false,
    },
    night: unlit ?? chance(dice) < 0.3,
    options: [...aspects.filter((each) => each === answer || others.includes(each)), IRREGULAR],
    answer,
    why: `${why} ${form.note}`,
  };
}

/** It always has an illegal indication, and a partial or dark one. */
export function quizOn(network: Network, seed: number): Question[] {
  const dice = { random: seed };
  const cases = shuffled(dice, network.forms.filter(({ use }) => use === 'running').flatMap(casesOf));
  const needed = [
    cases.find(({ kind }) => kind === 'illegal'),
    cases.find(({ kind }) => kind === 'partial' || kind === 'dark'),
  ].filter((each) => each !== undefined);
  return shuffled(dice, [...new Set([...needed, ...cases])].slice(0, QUESTIONS)).map((each) =>
    questionOn(network, each, dice),
  );
}
