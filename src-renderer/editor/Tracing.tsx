/** The picture under the track. One on white paper is shown in negative, so that the track stands out on it. */
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Sketch } from '../../src-main/protocol/editing.ts';
import { ask } from '../bridge.ts';
import type { Camera } from '../diagram/viewport.ts';

const MOST_PIXELS_ACROSS = 4000;

function paint(canvas: HTMLCanvasElement, picture: ImageBitmap): void {
  const shrink = Math.min(1, MOST_PIXELS_ACROSS / Math.max(picture.width, picture.height));
  const [width, height] = [Math.ceil(picture.width * shrink), Math.ceil(picture.height * shrink)];
  const draw = (context: CanvasDrawImage & CanvasRect & CanvasFillStrokeStyles, across: number, down: number): void => {
    context.fillStyle = 'white';
    context.fillRect(0, 0, across, down);
    context.drawImage(picture, 0, 0, across, down);
  };
  const [context, sample] = [
    Object.assign(canvas, { width, height }).getContext('2d'),
    new OffscreenCanvas(16, 16).getContext('2d'),
  ];
  if (!context || !sample) return;
  draw(sample, 16, 16);
  const greens = sample.getImageData(0, 0, 16, 16).data.filter((_, index) => index % 4 === 1);
  draw(context, width, height);
  if (greens.reduce((sum, each) => sum + each, 0) / greens.length < 128) return;
  context.globalCompositeOperation = 'difference';
  context.fillRect(0, 0, width, height);
}

interface Props {
  offer: string;
  tracing: NonNullable<Sketch['tracing']>;
  camera: Camera;
  onTrouble: (words: string) => void;
}

export function Tracing({ offer, tracing: { at, width, opacity, stamp }, camera, onTrouble }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [painted, setPainted] = useState<string>();
  useEffect(() => {
    let isWanted = true;
    const load = async (): Promise<void> => {
      const reply = await ask({ type: 'tracing', offer });
      if ('error' in reply) return onTrouble(reply.error);
      const { name, base64 } = reply.result;
      const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
      const picture = await createImageBitmap(new Blob([bytes])).catch(() => undefined);
      if (!picture) return onTrouble(`${name} is damaged, and cannot be shown. Save the picture again.`);
      if (!isWanted || !canvas.current) return;
      paint(canvas.current, picture);
      setPainted(stamp);
    };
    void load();
    return () => {
      isWanted = false;
    };
  }, [offer, stamp, onTrouble]);
  const { x, y, scale } = camera;
  return (
    <canvas
      ref={canvas}
      className="layer tracing"
      hidden={painted !== stamp}
      style={{
        width: width * scale,
        opacity: opacity / 100,
        transform: `translate(${x + at[0] * scale}px, ${y + at[1] * scale}px)`,
      }}
    />
  );
}
