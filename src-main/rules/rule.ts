/** The shape of a rule, and how far a trainer may trust it. */
import type { Desk } from '../knowledge/knowledge.ts';
import type { Layout } from '../layout/model.ts';
import type { Citation } from '../protocol/terms.ts';

export type NetworkId = Layout['network'];

export const NETWORKS: Record<NetworkId, { title: string; signaller: string }> = {
  artc: { title: 'ARTC NSW', signaller: 'Signaller' },
};

/** How the desk names itself: "Signaller at Kurrabin". */
export const deskTitle = ({ network, location }: Layout): string => `${NETWORKS[network].signaller} at ${location}`;

export interface Rule {
  id: string;
  kind: 'lock' | 'gate';
  title: string;
  /** The first citation gives the rule's standing. Any others say which parts of it stand differently. */
  cites: Record<NetworkId, Citation[]>;
}

export const book = (number: string, heading: string): Citation => ({
  standing: 'book',
  text: `${number}, ${heading}`,
});
export const related = (text: string): Citation => ({ standing: 'related', text });
export const assumed = (text: string): Citation => ({ standing: 'assumed', text });

/** A rule applied to one kind of act. `breach` says what is wrong and the way forward. */
export interface Gate<Act> extends Rule {
  breach(desk: Desk, act: Act): string | undefined;
}

export const gate = <Act>(definition: Omit<Gate<Act>, 'kind'>): Gate<Act> => ({ kind: 'gate', ...definition });

export interface Breach {
  rule: Rule;
  message: string;
}

export function breachesOf<Act>(gates: readonly Gate<Act>[], desk: Desk, act: Act): Breach[] {
  return gates.flatMap((rule) => {
    const message = rule.breach(desk, act);
    return message === undefined ? [] : [{ rule, message }];
  });
}
