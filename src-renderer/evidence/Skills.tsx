import './evidence.css';
import type { ReactNode } from 'react';
import type { RuleProgress } from '../../src-main/protocol/course.ts';
import { daysAgo, realTime } from '../../src-main/protocol/dates.ts';
import { EVIDENCE_TITLES, evidenceWords, WHAT_COUNTS, type SkillEvidence } from '../../src-main/protocol/evidence.ts';

function Unaided({ unaidedAt, inPaperAt }: Pick<RuleProgress, 'unaidedAt' | 'inPaperAt'>): ReactNode {
  if (!unaidedAt) return <span className="quiet">Never</span>;
  return (
    <span title={realTime(unaidedAt)}>
      {daysAgo(unaidedAt)}
      {inPaperAt === unaidedAt && ', in a paper'}
    </span>
  );
}

function Rules({ rules }: { rules: RuleProgress[] }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          <th>Rule</th>
          <th>Kept</th>
          <th>Broken</th>
          <th>Last unaided</th>
        </tr>
      </thead>
      <tbody>
        {rules
          .toSorted((a, b) => Number(b.weak) - Number(a.weak) || Math.sign(b.met) - Math.sign(a.met))
          .map((rule) => (
            <tr key={rule.id} className={rule.met === 0 ? 'quiet' : undefined}>
              <td>
                {rule.title} {rule.weak && <b className="wrong">Weak spot</b>}
              </td>
              <td>{rule.kept}</td>
              <td>{rule.broken}</td>
              <td>
                <Unaided {...rule} />
              </td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}

interface Props {
  skills: SkillEvidence[];
  /** The rules of the trainee's network. Any other is shown only if it has been met. */
  applying?: string[];
}

export function Skills({ skills, applying = [] }: Props): ReactNode {
  return (
    <section className="skills" aria-label="Skills">
      <p className="skill caption" aria-hidden>
        <span>Skill</span>
        <span>Evidence</span>
        <span>Last unaided</span>
      </p>
      {skills.map((each) => {
        const rules = each.rules.filter(({ id, met }) => met > 0 || applying.includes(id));
        return (
          <details key={each.skill}>
            <summary className="skill">
              <b>{each.title}</b>
              <span data-standing={each.standing}>{EVIDENCE_TITLES[each.standing]}</span>
              <Unaided {...each} />
            </summary>
            <div className="stack">
              <p className="quiet">
                {evidenceWords(each)} It bears on {each.unit}.
              </p>
              {rules.length > 0 && <Rules rules={rules} />}
            </div>
          </details>
        );
      })}
      <p className="quiet note">{WHAT_COUNTS}</p>
    </section>
  );
}
