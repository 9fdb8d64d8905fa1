import type { ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { useDesk } from '../context.ts';
import { play, type Sound } from './tones.ts';

const SAMPLES: [Sound, string][] = [
  ['telephone', 'Telephone'],
  ['emergency', 'Emergency'],
  ['alarm', 'Alarm'],
];

export function SoundControl(): ReactNode {
  const { volume, setVolume, hasVoice, voicesOn, setVoicesOn } = useDesk().hearing;
  const percent = Math.round(volume * 100);
  return (
    <DialogTrigger>
      <Button className="pick">{volume === 0 ? 'Sound off' : 'Sound'}</Button>
      <Popover className="popover">
        <Dialog aria-label="Sound" className="stack sound">
          <div className="row">
            <label htmlFor="volume" className="quiet">
              Volume
            </label>
            <input
              id="volume"
              className="grow"
              type="range"
              step={10}
              value={percent}
              onChange={({ target }) => setVolume(target.valueAsNumber / 100)}
            />
            <span className="mono">{percent === 0 ? 'off' : percent}</span>
          </div>
          <div className="row" role="group" aria-label="Hear each sound">
            <span className="quiet">Hear</span>
            {SAMPLES.map(([sound, title]) => (
              <button key={sound} disabled={volume === 0} onClick={() => play(sound, volume)}>
                {title}
              </button>
            ))}
          </div>
          {hasVoice ? (
            <label className="row">
              <input type="checkbox" checked={voicesOn} onChange={({ target }) => setVoicesOn(target.checked)} />
              Speak what others say
            </label>
          ) : (
            <p className="quiet">This computer has no English voice, so calls are not spoken.</p>
          )}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
