/** Who may come in by each of the two listeners, and as what. */
import { sure } from '../../layout/model.ts';
import type { Admission } from '../../service/class/admission.ts';
import type { Connect } from '../../service/connection.ts';
import { newSecret, sameSecret } from '../../service/secrets.ts';
import { Client } from './client.ts';

export interface Access {
  /** Added to the address that is given out. */
  search: string;
  mostMessageBytes: number;
  mayLoad(url: URL): boolean;
  /** The client that an address belongs to, if it carries a good secret. */
  clientAt(url: URL): Client | undefined;
  join?: Admission['join'];
}

/** Windows that are remembered after their line has dropped. */
const WINDOWS_KEPT = 50;

/** Whoever has the printed address is this computer's user. */
export function ownerAccess(connect: Connect): Access {
  const token = newSecret();
  const clients = new Map<string, Client>();
  const mayLoad = (url: URL): boolean => sameSecret(url.searchParams.get('token') ?? '', token);
  return {
    search: `?token=${token}`,
    // A file of sessions, or a ts2 simulation, comes in one message.
    mostMessageBytes: 96 * 2 ** 20,
    mayLoad,
    clientAt(url) {
      if (!mayLoad(url)) return undefined;
      const window = url.searchParams.get('window') ?? newSecret();
      const client = clients.get(window) ?? new Client(connect, false);
      clients.delete(window);
      clients.set(window, client);
      if (clients.size > WINDOWS_KEPT) clients.delete(sure([...clients.keys()][0]));
      return client;
    },
  };
}

/** Anyone may load the page and ask to join, but only a key opens a socket. */
export function classAccess(admission: Admission): Access {
  const clients = new WeakMap<Connect, Client>();
  return {
    search: '',
    mostMessageBytes: 16 * 1024,
    mayLoad: () => true,
    clientAt(url) {
      const connect = admission.connectWith(url.searchParams.get('key') ?? '');
      if (!connect) return undefined;
      const client = clients.get(connect) ?? new Client(connect, true);
      clients.set(connect, client);
      return client;
    },
    join: admission.join,
  };
}
