/** How trainees reach a class: what the service gives a host's listener, and what it needs from one. */
import { z } from 'zod';
import { Untimely } from '../../layout/input-error.ts';
import type { CertificateView, Tls } from '../../protocol/classroom.ts';
import { deskRequestSchema } from '../../protocol/messages.ts';
import { personKey } from '../../protocol/person-names.ts';
import { connector, type Connect } from '../connection.ts';
import type { Course } from '../course.ts';
import type { Classroom, Participant } from './classroom.ts';

export interface Admission {
  /** Answers a request to join with the key to come in by. */
  join: (body: unknown, address: string) => string;
  /** The line to the desk that a key belongs to. It is the same function for as long as the key is good. */
  connectWith(key: string): Connect | undefined;
}

export interface Listener {
  /** One for each way to this computer, with any token. */
  addresses: string[];
  certificate?: CertificateView;
  /** Cuts off those who would no longer be let in. */
  dropStrangers(): void;
  close(): void;
}

export type ListenForClass = (
  admission: Admission,
  where: { beyondLoopback: boolean; port: number; tls?: Tls },
) => Promise<Listener>;

const joinSchema = z.union([
  z.strictObject({ key: z.string() }),
  z.strictObject({
    code: z.string().max(40),
    name: z
      .string()
      .trim()
      .normalize()
      .min(1)
      .max(80)
      .regex(/^\P{Cc}*$/u)
      .refine((name) => personKey(name) !== ''),
  }),
]);

/** Nothing that comes this way is ever more than a trainee at their own desk. */
export function admissionTo(room: Classroom, course: Course): Admission {
  const lines = new WeakMap<Participant, Connect>();
  return {
    connectWith(key) {
      const trainee = room.participantWith(key);
      if (!trainee) return undefined;
      const publish = (): void => {
        for (const { desk } of trainee.desk.live?.info.adjoining.length ? room.participants : [trainee]) desk.publish();
      };
      const connect =
        lines.get(trainee) ??
        connector(trainee.desk, deskRequestSchema, () => ({ answers: trainee.desk.answers(course, true) }), publish);
      lines.set(trainee, connect);
      return connect;
    },
    join(body, address) {
      const given = joinSchema.safeParse(body).data;
      if (!given) throw new Untimely("Give the class's code, and a name of up to 80 characters.");
      if ('code' in given) return room.admit(given.code, given.name, address);
      if (!room.participantWith(given.key)) throw new Untimely('Your place in the class has gone. Join again.');
      return given.key;
    },
  };
}
