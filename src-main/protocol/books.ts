/** The desk's two books, as a signaller reads them. */

/** A train's times in one column. Without `outS` it is still there, unless it is `out` at a time no longer kept. */
export interface RegisterTimes {
  inS: number;
  outS?: number;
  out: boolean;
  /** It passed the signal at STOP. */
  atStop?: true;
}

/** One run of one train, in one direction. */
export interface RegisterLine {
  train: string;
  from?: { neighbour: string; timeS: number };
  /** By the heading of the column. */
  times: [column: string, RegisterTimes][];
  complete?: { neighbour: string; timeS: number };
  remarks: { timeS: number; text: string }[];
}

export interface RegisterPage {
  direction: 'down' | 'up';
  /** In the order that trains come to them: a signal, for the block beyond it, or a stretch that the diagram does not show. */
  columns: string[];
  /** Earliest first. */
  lines: RegisterLine[];
}

export interface WorkRecord {
  number: number;
  authority: string;
  holder: string;
  officer?: string;
  purpose?: string;
  limits: string;
  askedS?: number;
  inForceS?: number;
  endedS?: number;
  /** The blocking facilities that are on for it now. */
  protection: string[];
}

export interface Books {
  register: RegisterPage[];
  work: WorkRecord[];
}
