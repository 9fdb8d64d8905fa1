/** An A4 document, with the chain's head at the foot of every page. */
import type PdfDocument from 'pdfkit';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../../layout/package-root.ts';
import { realTime } from '../../protocol/dates.ts';
import type { SessionSummary } from '../../protocol/review.ts';

const MARGIN = 48;
const FOOT = 34;
export const INKS = {
  text: '#111111',
  quiet: '#555555',
  rule: '#bbbbbb',
  red: '#b3201d',
  green: '#14793c',
  blue: '#1c5fb8',
  amber: '#a66a00',
};

/** These would be empty boxes, so each is printed as its number. */
const NOT_IN_FONT = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Inherited}]|\p{Emoji_Presentation}/gu;

export const printable = (text: string): string =>
  text.normalize('NFC').replaceAll(NOT_IN_FONT, (letter) => `[U+${letter.codePointAt(0)?.toString(16).toUpperCase()}]`);

export class Paper {
  readonly document: PDFKit.PDFDocument;
  readonly left = MARGIN;
  readonly width: number;
  readonly #head: string;

  constructor(title: string, about: SessionSummary | Pick<SessionSummary, 'trainee' | 'head'>) {
    const { trainee, head } = about;
    // Loaded when it is first wanted, as it takes longer than the rest of the desk.
    const Document = createRequire(import.meta.url)('pdfkit') as typeof PdfDocument;
    // The fonts that every PDF reader has lack the letters of most Latin scripts.
    const font = (name: string): string => join(ROOT, 'dist', 'fonts', name);
    this.document = new Document({
      size: 'A4',
      margins: { top: MARGIN, left: MARGIN, right: MARGIN, bottom: MARGIN + FOOT },
      font: font('DejaVuSans.ttf'),
      bufferPages: true,
      lang: 'en-AU',
      info: { Title: title, Creator: 'Signal Desk' },
    })
      .registerFont('plain', font('DejaVuSans.ttf'))
      .registerFont('bold', font('DejaVuSans-Bold.ttf'));
    this.width = this.document.page.width - 2 * MARGIN;
    this.#head = head;
    this.document.font('bold').fontSize(12.5).text(title).moveDown(0.4);
    if (!('session' in about)) {
      this.rows([['Trainee', trainee]]);
      return;
    }
    const { title: drill, railway, standing, begunAt, session } = about;
    this.rows([
      ['Trainee', trainee],
      [
        'Session',
        `${drill === railway ? 'Free play' : drill}, at ${railway}. ${standing}. Begun ${realTime(begunAt)}.`,
      ],
      ['Session id', session],
    ]);
  }

  /** Turns the page unless this much is left of it. */
  makeRoom(height: number): void {
    if (this.document.y + height > this.document.page.maxY()) this.document.addPage();
  }

  /** `none` is said where there are no rows. */
  section(heading: string, rows: Row[], none?: string): void {
    if (rows.length === 0 && none === undefined) return;
    this.heading(heading);
    this.rows(rows.length > 0 ? rows : [['', none ?? '']]);
  }

  heading(heading: string): void {
    const { document, left, width } = this;
    this.makeRoom(64);
    document
      .font('bold')
      .fontSize(10)
      .fillColor(INKS.text)
      .text(heading, left, document.y + 9, { width });
    document
      .moveTo(left, document.y + 1)
      .lineTo(left + width, document.y + 1)
      .lineWidth(0.5)
      .stroke(INKS.rule);
    document.y += 5;
  }

  rows(rows: Row[]): void {
    const { document, left, width } = this;
    document.font('plain').fontSize(8.5);
    const column = Math.min(Math.max(...rows.map(([label]) => document.widthOfString(label) + 12), 58), 135);
    for (const [label, text, ink = INKS.text] of rows) {
      const words = printable(text);
      const labelHeight = document.heightOfString(label, { width: column - 8 });
      this.makeRoom(Math.min(Math.max(document.heightOfString(words, { width: width - column }), labelHeight), 120));
      const { y, page } = document;
      document.fillColor(INKS.quiet).text(label, left, y, { width: column - 8 });
      document.fillColor(ink).text(words, left + column, y, { width: width - column });
      document.y = Math.max(document.y, document.page === page ? y + labelHeight : 0) + 3;
    }
  }

  finish(): Buffer {
    const { document, left, width } = this;
    const { count } = document.bufferedPageRange();
    for (let page = 0; page < count; page++) {
      document.switchToPage(page);
      document.page.margins.bottom = 0;
      const foot = `Page ${page + 1} of ${count}. Printed ${realTime(new Date().toISOString())}. A training record from Signal Desk. It is no authority on any railway.\nChain head ${this.#head}`;
      document
        .font('plain')
        .fontSize(7)
        .fillColor(INKS.quiet)
        .text(foot, left, document.page.height - MARGIN - FOOT / 2, { width });
    }
    document.end();
    return document.read() as Buffer;
  }
}

export type Row = [label: string, text: string, ink?: string];
