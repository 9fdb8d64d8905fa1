import type { ReactNode } from 'react';

interface Props<Item extends string> {
  label: string;
  items: readonly (readonly [item: Item, title: string])[];
  ticked: readonly Item[];
  onChange: (ticked: Item[]) => void;
}

export function Ticks<Item extends string>({ label, items, ticked, onChange }: Props<Item>): ReactNode {
  return (
    <div className="ticks" role="group" aria-label={label}>
      {items.map(([item, title]) => (
        <label key={item}>
          <input
            type="checkbox"
            checked={ticked.includes(item)}
            onChange={({ target }) =>
              onChange(target.checked ? [...ticked, item] : ticked.filter((each) => each !== item))
            }
          />
          {title}
        </label>
      ))}
    </div>
  );
}
