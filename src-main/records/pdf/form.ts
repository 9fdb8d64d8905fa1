/** A form's items in ruled boxes, each ticked or crossed. */
import { markOf, type FilledItem } from '../../protocol/review.ts';
import { INKS, printable, type Paper } from './paper.ts';

const PAD = 5;
const BOX = 9;
/** From the form's left edge. */
const [BOX_AT, ITEM_AT, TEXT_AT] = [24, 42, 215];

function drawBox({ document }: Paper, x: number, y: number, ticked: boolean): void {
  document.rect(x, y, BOX, BOX).lineWidth(0.6).stroke(INKS.text);
  document
    .save()
    .translate(x, y)
    .path(ticked ? 'M1.8 4.8 L3.8 7.2 L7.4 1.8' : 'M2 2 L7 7 M7 2 L2 7')
    .lineWidth(1.2)
    .stroke(ticked ? INKS.text : INKS.quiet)
    .restore();
}

export function drawItems(paper: Paper, items: FilledItem[]): void {
  const { document, left, width } = paper;
  const [itemWidth, textWidth] = [TEXT_AT - ITEM_AT - PAD, width - TEXT_AT - 2 * PAD];
  document.y += 4;
  for (const filled of items) {
    const { label = '', item, ticked, detail } = filled;
    const text = printable(filled.text ?? markOf(filled));
    const [font, ink] = [detail ? 'plain' : 'bold', ticked === false ? INKS.quiet : INKS.text];
    const itemHeight = document.font(font).fontSize(8.5).heightOfString(item, { width: itemWidth });
    const height = Math.max(itemHeight, document.font('plain').heightOfString(text, { width: textWidth })) + 2 * PAD;
    paper.makeRoom(height);
    const top = document.y;
    document.rect(left, top, TEXT_AT, height).lineWidth(0.5).fillAndStroke('#f3f3f3', INKS.quiet);
    document.rect(left + TEXT_AT, top, width - TEXT_AT, height).stroke(INKS.quiet);
    if (ticked !== undefined) drawBox(paper, left + BOX_AT, top + PAD + 0.5, ticked);
    document
      .font(font)
      .fillColor(ink)
      .text(label, left + PAD + 2, top + PAD, { width: BOX_AT })
      .text(item, left + ITEM_AT, top + PAD, { width: itemWidth })
      .font('plain')
      .text(text, left + TEXT_AT + PAD, top + PAD, { width: textWidth });
    document.y = top + height;
  }
  document.y += 4;
}
