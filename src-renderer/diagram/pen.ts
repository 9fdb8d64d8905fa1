/** Draws in CSS pixels. Edges that run straight across or down fall between the screen's own pixels, so they are sharp. */
import type { Point, Stroke } from '../../src-main/protocol/diagram.ts';
import type { Box } from './geometry.ts';
import { FONT } from './palette.ts';

export interface Ink {
  /** Of the outline. */
  colour?: string;
  width?: number;
  dash?: number[];
  fill?: string;
  opacity?: number;
}

export interface Type {
  size: number;
  colour: string;
  face?: '400' | '600' | 'italic 400';
}

/** Half the height of a capital, as a share of the font's size. */
const HALF_CAPITAL = 0.35;

export class Pen {
  readonly #context: CanvasRenderingContext2D;
  readonly #ratio: number;
  #font = '';
  #isDashed = false;

  /** `ratio` is the screen's pixels to one CSS pixel. */
  constructor(context: CanvasRenderingContext2D, ratio: number) {
    this.#context = context;
    this.#ratio = ratio;
    context.lineJoin = 'round';
    context.textAlign = 'center';
  }

  /** With a fill it is closed. */
  line(points: Stroke, ink: Ink): void {
    this.lines([points], 1, ink);
  }

  lines(strokes: readonly Stroke[], scale: number, ink: Ink): void {
    const context = this.#context;
    const half = this.#dip(ink);
    for (const stroke of strokes) {
      context.beginPath();
      for (const point of stroke)
        context.lineTo(this.#snap(point[0] * scale, half), this.#snap(point[1] * scale, half));
      if (ink.fill) context.closePath();
      this.#finish(ink);
    }
  }

  /** Its middle is that of a line `like` wide through the same point. */
  circle([x, y]: Point, radius: number, ink: Ink, like = 0): void {
    const half = like && (this.#pixels(like) % 2) / 2;
    this.#dip(ink);
    this.#context.beginPath();
    this.#context.arc(this.#snap(x, half), this.#snap(y, half), radius, 0, 2 * Math.PI);
    this.#finish(ink);
  }

  box({ x, y, width, height }: Box, ink: Ink): void {
    const half = this.#dip(ink);
    const [left, top] = [this.#snap(x, half), this.#snap(y, half)];
    this.#context.beginPath();
    this.#context.rect(left, top, this.#snap(x + width, half) - left, this.#snap(y + height, half) - top);
    this.#finish(ink);
  }

  /** Its capitals are in the middle of the box. */
  text(text: string, { x, y, width, height }: Box, { size, colour, face = '400' }: Type): void {
    const context = this.#context;
    const font = `${face} ${size}px ${FONT}`;
    if (font !== this.#font) context.font = this.#font = font;
    context.globalAlpha = 1;
    context.fillStyle = colour;
    context.fillText(text, this.#snap(x + width / 2, 0), this.#snap(y + height / 2 + HALF_CAPITAL * size, 0));
  }

  #pixels(width: number): number {
    return Math.max(Math.round(width * this.#ratio), 1);
  }

  #snap(value: number, half: number): number {
    return (Math.round(value * this.#ratio - half) + half) / this.#ratio;
  }

  /** A line an odd number of pixels wide runs through their middles, so this gives a half for it. */
  #dip({ colour, width = 1, dash, fill, opacity = 1 }: Ink): number {
    const context = this.#context;
    context.globalAlpha = opacity;
    if (fill) context.fillStyle = fill;
    if (!colour) return 0;
    context.strokeStyle = colour;
    context.lineWidth = this.#pixels(width) / this.#ratio;
    if (dash ?? this.#isDashed) context.setLineDash(dash?.map((length) => this.#pixels(length) / this.#ratio) ?? []);
    this.#isDashed = dash !== undefined;
    return (this.#pixels(width) % 2) / 2;
  }

  #finish({ colour, fill }: Ink): void {
    if (fill) this.#context.fill();
    if (colour) this.#context.stroke();
  }
}
