/** A class, as its trainer sees it, and a trainer's own files as they are being written. */
import type { AttemptSummary, RuleProgress, Truth } from './course.ts';
import type { Diagram } from './diagram.ts';
import type { Line } from './review.ts';
import type { ClockRate } from './terms.ts';
import type { DeskView, SessionInfo, Shown } from './view.ts';

/** One desk at a glance. */
export interface Glance {
  id: string;
  /** The trainee, or the model signaller. */
  name: string;
  seat: 'local' | 'trainee' | 'model';
  /** A window is open at it. */
  present: boolean;
  transcriptHidden: boolean;
  sitting?: {
    session: string;
    title: string;
    timeS: number;
    rate: ClockRate;
    held: boolean;
    adjoins: boolean;
    callsWaiting: number;
    dutiesLate: number;
    breaches: number;
    result?: string;
  };
}

/** How a listener is encrypted: by a certificate made on the spot, or by the site's, in these two PEM files. */
export type Tls = 'self-signed' | { cert: string; key: string };

/** A certificate, as a browser shows it. */
export interface CertificateView {
  /** SHA-256. */
  fingerprint: string;
  selfSigned: boolean;
}

export interface ClassView {
  /** Absent while no class is open. */
  open?: {
    id: string;
    addresses: string[];
    code: string;
    beyondLoopback: boolean;
    locked: boolean;
    /** Absent where the class is not encrypted. */
    certificate?: CertificateView;
  };
  desks: Glance[];
}

/** A desk with its hidden state shown. */
export interface Watched {
  /** Sent only when it is not the session that the console already has. */
  info?: SessionInfo;
  session: string;
  view: DeskView;
  truth: Truth;
  duties: string[];
  lines: Line[];
  /** The trains that one can be added like, or that can be delayed. */
  trains: string[];
}

export interface ClassTable {
  /** Latest first. Each is the time at which it was opened. */
  classes: string[];
  id?: string;
  trainees: { name: string; attempts: AttemptSummary[]; rules: RuleProgress[] }[];
}

/** A layout or drill file as it was last saved. */
export interface Draft {
  /** It changes whenever the file, or any that goes with it, does. */
  stamp: string;
  path: string;
  problems: { file: string; line?: number; column?: number; message: string; warning: boolean; source?: string }[];
  /** Absent while the layout cannot be read. */
  sound?: { title: string; census: string; diagram: Diagram; shown: Shown; table: Record<string, string>[] };
}
