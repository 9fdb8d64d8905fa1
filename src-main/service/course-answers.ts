/** What a trainee who is alone at the desk may choose to do next. */
import { randomInt } from 'node:crypto';
import { InputError, Untimely } from '../layout/input-error.ts';
import { findNetwork } from '../layout/network.ts';
import type { CourseAnswers, RequestOf } from '../protocol/messages.ts';

import { isDrill } from '../training/drill.ts';
import { Exercise } from '../training/exercise.ts';
import { generateDrill } from '../training/generate.ts';
import { quizOn } from '../training/quiz.ts';
import { aside } from './aside.ts';
import { type Course, exerciseOn, freshSeed } from './course.ts';
import type { Desk } from './desk.ts';
import type { ExerciseList } from './exercise-list.ts';
import { slugOf } from './own-files.ts';
import { paperFor } from './papers.ts';

export function courseAnswers(desk: Desk, course: Course, exerciseList: ExerciseList): CourseAnswers {
  const open = ({ offer, trainee, mode }: Omit<RequestOf<'open'>, 'type'>): void =>
    void desk.sit({ exercise: exerciseOn(exerciseList.load(offer), mode), trainee }, offer);
  return {
    open,
    generate({ offer, trainee, mode, rules, weak }) {
      const subject = exerciseList.load(offer);
      const layout = isDrill(subject) ? subject.layout : subject;
      const seed = randomInt(10_000);
      const made = weak ? course.forWeakSpots(trainee, layout, seed) : generateDrill(layout, seed, rules);
      if (made && !Array.isArray(made)) return void desk.sit({ exercise: new Exercise(made, mode, seed), trainee });
      if (made?.length === 0)
        throw new Untimely('You have no weak spot: no rule was broken the last time that you met it.');
      // Some rules need a drill written for them.
      const drills = exerciseList.list().filter(({ drill }) => drill);
      const [written] = made?.flatMap((rule) => drills.find((each) => each.rules.includes(rule)) ?? []) ?? [];
      if (!written)
        throw new Untimely(
          `No drill for those rules could be made at ${layout.title}. Choose fewer rules, or another railway.`,
        );
      return open({ offer: written.id, trainee, mode });
    },
    async paper(asked) {
      const paper = await paperFor(exerciseList, asked, freshSeed());
      desk.sit({ exercise: exerciseOn(paper, 'assess'), trainee: asked.trainee });
    },
    resume({ session }) {
      if (session === desk.live?.info.id) return desk.greet();
      const opening = course.resume(session);
      const { drill } = opening.exercise;
      desk.sit(opening, drill && exerciseList.list().find((listing) => listing.drill === drill.id)?.id);
    },
    close() {
      desk.close();
      desk.greet();
    },
    progress: ({ trainee }) => course.progress(trainee, exerciseList.list()),
    'choose-network'({ trainee, network }) {
      if (!exerciseList.list().some(({ networkId, broken }) => networkId === network && !broken))
        throw new Untimely('No railway of that network is on offer.');
      course.networks.choose(trainee, network);
    },
    report({ trainee, pdf }) {
      const report = course.report(trainee);
      if (!pdf) return report;
      const name = `report-${slugOf(report.trainee)}.pdf`;
      return aside('report', report).then((base64) => ({ ...report, pdf: { name, base64 } }));
    },
    quiz: ({ network }) =>
      quizOn(
        findNetwork(network.replace(/\W/g, ''), String, (message) => new InputError({ file: 'quiz', message })),
        freshSeed(),
      ),
  };
}
