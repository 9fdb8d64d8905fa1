/** The diagram round an authority's path, in ink on paper. */
import type { Point, Stroke } from '../../protocol/diagram.ts';
import type { AuthorityCase } from '../../protocol/review.ts';
import type { Equipment } from '../../protocol/terms.ts';
import { formatTime } from '../../protocol/time.ts';
import type { Paper } from './paper.ts';
import { INKS } from './paper.ts';

const HEIGHT = 170;
/** How much of the diagram, in its own units, is shown each side of the path. */
const REACH = [330, 150] as const;

export function drawCase(paper: Paper, { diagram, shown: { indications, blocks }, path, timeS }: AuthorityCase): void {
  const { document, left, width } = paper;
  const corners = diagram.pieces
    .filter((_, index) => path.length === 0 || path.includes(index))
    .flatMap(({ strokes }) => strokes.flat());
  const [x, y] = ([0, 1] as const).map((axis) => {
    const values = corners.map((corner) => corner[axis]).toSorted((a, b) => a - b);
    const [least = 0, most = 0] = [values[0], values.at(-1)];
    return { middle: (least + most) / 2, size: most - least + REACH[axis] };
  }) as [{ middle: number; size: number }, { middle: number; size: number }];
  const scale = Math.min(width / x.size, HEIGHT / y.size);
  paper.makeRoom(HEIGHT + 70);
  paper.section(`The diagram at ${formatTime(timeS)}`, [
    [
      'Key',
      'Thick red: occupied. Thick green: a route. Grey band: the authority. Solid head: STOP. Blue square: blocked.',
      INKS.quiet,
    ],
  ]);
  const top = document.y + 4;
  const at = ([across, down]: Point): [number, number] => [
    left + width / 2 + (across - x.middle) * scale,
    top + HEIGHT / 2 + (down - y.middle) * scale,
  ];
  const draw = (strokes: readonly Stroke[], ink: string, weight: number): void => {
    for (const stroke of strokes) {
      stroke.forEach((corner, index) => document[index === 0 ? 'moveTo' : 'lineTo'](...at(corner)));
      document.lineWidth(weight).stroke(ink);
    }
  };
  const letter = (text: string, [across, down]: [number, number], ink = INKS.text): void => {
    if (across < left || across > left + width || down < top || down > top + HEIGHT) return;
    document.fillColor(ink).text(text, across - document.widthOfString(text) / 2, down - 4, { lineBreak: false });
  };
  const markBlock = (equipment: Equipment, name: string, [across, down]: [number, number]): void => {
    if (blocks.some((block) => block.equipment === equipment && block.name === name && !block.lifted))
      document
        .rect(across - 5, down - 5, 10, 10)
        .lineWidth(1.2)
        .stroke(INKS.blue);
  };
  const [signals, points] = [new Map(indications.signals), new Map(indications.points)];

  document.save().rect(left, top, width, HEIGHT).clip().fontSize(6.5);
  for (const index of path) draw(diagram.pieces[index]?.strokes ?? [], '#dddddd', 9);
  for (const [index, { track, strokes, branch }] of diagram.pieces.entries()) {
    const view = branch && points.get(branch.points);
    const lies = !branch || view?.called === branch.lie;
    const ink =
      indications.occupied.includes(track) && lies
        ? INKS.red
        : indications.routed.includes(index)
          ? INKS.green
          : undefined;
    draw(!branch || (lies && view?.state === 'detected') ? strokes : branch.parted, ink ?? INKS.quiet, ink ? 3 : 1);
  }
  for (const end of diagram.points) {
    const [across, down] = at(end.at);
    letter(end.name, [across, down + 11], INKS.quiet);
    markBlock('points', end.points, [across, down]);
  }
  for (const {
    name,
    at: foot,
    heading: [dx, dy],
    side,
  } of diagram.posts.filter((post) => signals.has(post.name))) {
    const out = side === 'left' ? 8 : -8;
    const [across, down] = at(foot);
    const head: [number, number] = [across + dx * 8 + dy * out, down + dy * 8 - dx * out];
    const atStop = signals.get(name)?.aspect === 'STOP';
    document
      .moveTo(across, down)
      .lineTo(across + dy * out, down - dx * out)
      .lineTo(...head)
      .lineWidth(0.6)
      .stroke(INKS.quiet);
    document
      .circle(...head, 2.8)
      .lineWidth(1)
      .fillAndStroke(atStop ? INKS.red : 'white', atStop ? INKS.red : INKS.green);
    letter(name, [head[0] + dy * out * 1.2, head[1] - dx * out * 1.2]);
    markBlock('signal', name, head);
  }
  document.font('bold');
  for (const { train, piece, forward } of indications.trains) {
    const stroke = diagram.pieces[piece]?.strokes[0];
    const [first, last] = [stroke?.[0], stroke?.at(-1)];
    if (!first || !last) continue;
    const [across, down] = at([(first[0] + last[0]) / 2, (first[1] + last[1]) / 2]);
    const rightward = last[0] >= first[0] === forward;
    letter(rightward ? `${train} ▶` : `◀ ${train}`, [across, down + (rightward ? 10 : -10)]);
  }
  document.restore();
  document.y = top + HEIGHT;
}
