/** Who may come in by each of the two listeners, and as what. */
import { z } from 'zod';
import { Untimely } from '../../layout/input-error.ts';
import { sure } from '../../layout/model.ts';
import { deskRequestSchema } from '../../protocol/messages.ts';
import { Classroom, type Place } from '../../service/class/classroom.ts';
import { newSecret, sameSecret } from '../../service/class/join-code.ts';
import { connector, type Connect } from '../../service/connection.ts';
import { Course } from '../../service/course.ts';
import { Caller } from './client.ts';

export interface Gate {
  /** Added to the address that is given out. */
  search: string;
  mostMessageBytes: number;
  mayLoad(url: URL): boolean;
  /** The caller that an address belongs to, if it carries a good secret. */
  callerAt(url: URL): Caller | undefined;
  /** Answers a request to join with the key to come in by. */
  join?: (body: unknown, address: string) => string;
}

/** Windows that are remembered after their line has dropped. */
const WINDOWS_KEPT = 50;

/** Whoever has the printed address is this computer's user. */
export function ownerGate(connect: Connect): Gate {
  const token = newSecret();
  const callers = new Map<string, Caller>();
  const mayLoad = (url: URL): boolean => sameSecret(url.searchParams.get('token') ?? '', token);
  return {
    search: `?token=${token}`,
    // A file of sessions, or a ts2 simulation, comes in one message.
    mostMessageBytes: 96 * 2 ** 20,
    mayLoad,
    callerAt(url) {
      if (!mayLoad(url)) return undefined;
      const window = url.searchParams.get('window') ?? newSecret();
      const caller = callers.get(window) ?? new Caller(connect, false);
      callers.delete(window);
      callers.set(window, caller);
      if (callers.size > WINDOWS_KEPT) callers.delete(sure([...callers.keys()][0]));
      return caller;
    },
  };
}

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
      .regex(/^\P{Cc}*$/u),
  }),
]);

/** Nothing that comes this way is ever more than a trainee at their own desk. */
export function classGate(room: Classroom, course: Course): Gate {
  const callers = new WeakMap<Place, Caller>();
  return {
    search: '',
    mostMessageBytes: 16 * 1024,
    mayLoad: () => true,
    callerAt(url) {
      const place = room.placeWith(url.searchParams.get('key') ?? '');
      if (!place) return undefined;
      const publish = (): void => {
        for (const { desk } of place.desk.sitting?.info.adjoining.length ? room.places : [place]) desk.publish();
      };
      const caller =
        callers.get(place) ??
        new Caller(connector(place.desk, deskRequestSchema, place.desk.answers(course, true), publish), true);
      callers.set(place, caller);
      return caller;
    },
    join(body, address) {
      const given = joinSchema.safeParse(body).data;
      if (!given) throw new Untimely("Give the class's code, and a name of up to 80 characters.");
      if ('code' in given) return room.admit(given.code, given.name, address);
      if (!room.placeWith(given.key)) throw new Untimely('Your place in the class has gone. Join again.');
      return given.key;
    },
  };
}
