/**
 * Which steps of a run are safety steps, and the rules under which leaving each out must fail. It goes by the rule
 * texts and what the run's record shows, and asks the marker nothing.
 */
import { nameOfCan } from '../../src-main/rules/can-form.ts';
import type { WorkedRun } from './worked-run.ts';

const partyOf = (command) => command.party ?? command.train;

/** Undefined for a step that nothing turned out to hang on. */
export function rulesBehind({ steps, events, exercise }: WorkedRun, index: number): string[] | undefined {
  const { timeS, command } = steps[index];
  const { settings, network } = exercise.world.layout;
  const later = steps.slice(index + 1).map((step) => step.command);
  const firstAfter = (isIt) => events.find((event) => event.timeS >= timeS && isIt(event));
  /** The first later command that `uses` this step comes before any that does it again, or undoes it. */
  const isUsed = (uses, replaces) => {
    const next = later.find((each) => uses(each) || replaces(each));
    return next !== undefined && uses(next);
  };
  const { cans, endedCans } = exercise.world.knowledge;
  const all = [...cans, ...endedCans];
  const lasts = (name: string, limitS: number) =>
    (firstAfter(({ kind, data }) => kind === 'fault' && data.stage === 'repaired' && data.name === name)?.timeS ??
      Infinity) >
    timeS + limitS;

  switch (command.type) {
    case 'consult':
      return isUsed(
        (each) => ['authorise', 'inform'].includes(each.type) && each.signal === command.signal,
        (each) => each.type === 'consult' && each.signal === command.signal && each.source === command.source,
      ) && !(command.source === 'last-train' && firstAfter(({ data }) => data.message === 'through'))
        ? ['pass-block-enquiry', 'permissive-information']
        : undefined;
    case 'block': {
      if (command.equipment === 'signal')
        return command.work === undefined ? ['illegal-stop-and-block'] : ['worksite-clear'];
      if (command.equipment === 'track')
        return command.work !== undefined
          ? ['worksite-clear']
          : lasts(command.name, settings.protectS)
            ? ['can-protect']
            : undefined;
      const { number } = firstAfter(({ kind, data }) => kind === 'blocking' && data.name === command.name).data;
      return isUsed(
        (each) => each.type === 'authorise' && command.reason.endsWith(` ${each.train}`),
        (each) =>
          (each.type === 'unblock' && each.number === number) || (each.type === 'clip' && each.points === command.name),
      )
        ? ['pass-facing-secured']
        : undefined;
    }
    case 'clip':
      return isUsed(
        (each) => each.type === 'authorise' && each.telling.failures.some(({ name }) => name === command.points),
        (each) => each.points === command.points,
      )
        ? ['pass-points-set', 'pass-facing-secured']
        : undefined;
    case 'seek':
    case 'seek-occupancy':
      return later.some((each) => each.type === command.type) ? undefined : ['special-authorised'];
    case 'checklist':
      return isUsed(
        (each) => ['move', 'authorise'].includes(each.type) && each.train === command.train,
        (each) => each.type === 'checklist' && each.train === command.train,
      )
        ? ['unsignalled-checklist']
        : undefined;
    case 'ask':
      return command.party.startsWith('PO') ? ['worksite-located'] : undefined;
    case 'special':
      return ['pass-authority-source', 'special-authorised'];
    case 'correct':
      return later.find((each) => partyOf(each) === command.party)?.type === 'acknowledge'
        ? ['pass-read-back']
        : undefined;
    case 'acknowledge': {
      const heard = events.findLast(
        (event) => event.timeS <= timeS && event.data.party === command.party && event.data.from === 'party',
      );
      const again = later.some((each) => each.type === 'acknowledge' && each.party === command.party);
      return heard.data.message === 'staying' && !again ? ['stay-read-back'] : undefined;
    }
    case 'answer': {
      const spokenTo = steps.some(
        (step, at) =>
          at > index &&
          // The time stops for a read-back on another call.
          step.timeS < timeS + settings.answerS + 2 * settings.emergencyCallS &&
          events.some(
            (event) =>
              event.timeS === step.timeS &&
              event.data.party === command.party &&
              (event.data.from === 'desk' || event.data.event === 'outgoing'),
          ) &&
          step.command.type !== 'hangup',
      );
      const news = firstAfter(({ data }) => data.party === command.party && data.from === 'party').data.message;
      if (spokenTo || /^(at-|on-line)/.test(news)) return undefined;
      // Ending the CAN unheard passes that on to the caller, which takes their call.
      return news === 'condition-over' ? ['answer-calls', 'can-record'] : ['answer-calls'];
    }
    case 'can':
      return ['can-record'];
    case 'warn': {
      const can = all.find(({ number }) => number === command.number);
      const reached = can.reachedBy.some(({ number }) => number === command.train);
      if (can.kind.id === 'disabled') return ['pass-assistance', 'assist-arranged'];
      if (can.kind.id === 'signal')
        return reached && !/authorise/.test(JSON.stringify(later.filter((each) => each.train === command.train)))
          ? ['illegal-warn-automatic', 'illegal-stop-trains']
          : undefined;
      return reached ? ['can-warn'] : undefined;
    }
    case 'report': {
      const overran = events.some(
        (event) => event.kind === 'incident' && event.data.signal && event.data.train === command.name,
      );
      const again = later.some(
        (each) => each.type === 'report' && each.party === command.party && each.name === command.name,
      );
      if (overran) return again ? undefined : ['overrun-report'];
      const can = all.find((each) => nameOfCan(each) === command.name && each.reported);
      if (!can || can.reported.by === command.party) return undefined;
      const control = network.manager ? 'manager' : 'controller';
      if (can.kind.id === 'signal' && command.party === control) return ['illegal-tell-control'];
      if (command.party === 'maintainer')
        return can.kind.id === 'signal' && network.rules.has('illegal-tell-maintainer')
          ? ['illegal-tell-maintainer']
          : undefined;
      return can.kind.subject !== 'train' && lasts(can.name, settings.dutyS) ? ['can-report'] : undefined;
    }
    case 'emergency-call':
      return events.some(
        ({ kind, data, timeS: atS }) => kind === 'incident' && data.signal && atS <= timeS && atS > timeS - 10,
      )
        ? ['overrun-emergency-call']
        : undefined;
    case 'restrain':
      return firstAfter(
        ({ data }) =>
          data.signal === command.signal &&
          (data.stage === 'certified' || (data.event === 'passed' && data.train === command.train)),
      )?.kind === 'movement'
        ? ['irregular-restrain']
        : undefined;
    case 'block-working':
      return ['irregular-block-working'];
    case 'log-test':
      return ['test-record'];
    case 'log-block':
      return ['pass-unknown-block'];
    case 'restore':
      return later.some((each) => each.number === command.number && ['lift', 'unblock'].includes(each.type))
        ? undefined
        : ['blocking-restore'];
    case 'admit':
      return ['blocking-removal', 'pass-conflict'];
    case 'tell': {
      const tested = later.find(({ type }) => type === 'test')?.signal;
      // An automatic signal clears as it is repaired, and a crew that is not held is then gone before the test.
      const isAutomatic = exercise.world.layout.posts.get(tested)?.role === 'automatic';
      // The rule is about a crew that stands at the signal, and this one may still be on its way when the test is over.
      const stood = events.find(
        ({ data }) => data.event === 'stood' && data.train === command.train && data.signal === tested,
      );
      const hasCome =
        events.some(({ data }) => data.event === 'started' && data.train === command.train) || stood?.timeS <= timeS;
      return {
        testing: !isAutomatic && hasCome ? ['test-standing', 'protection-holds'] : undefined,
        tested: ['test-record'],
        help: ['assist-arranged'],
        changed: ['tell-aspect-change'],
      }[command.message];
    }
    case 'inform':
      return later.some((each) => each.train === command.train && each.message === 'resume') &&
        firstAfter(({ data }) => data.train === command.train && data.event === 'passed')?.data.aspect === 'STOP'
        ? ['permissive-tell']
        : undefined;
    default:
      return undefined;
  }
}
