/** A preference that outlasts the window. */
import { useCallback, useState } from 'react';

const YEAR_S = 365 * 86_400;
/** A served desk has a new port at each start. Local storage is kept by port, and a cookie is not. */
const IS_SERVED = location.protocol.startsWith('http');

function recall(key: string): unknown {
  const cookie = (): string | undefined =>
    document.cookie
      .split('; ')
      .find((each) => each.startsWith(`${key}=`))
      ?.slice(key.length + 1);
  try {
    return JSON.parse((IS_SERVED ? cookie() : localStorage.getItem(key)) ?? 'null');
  } catch {
    return undefined;
  }
}

export function useRemembered(name: string, otherwise: boolean): [boolean, (value: boolean) => void];
export function useRemembered(name: string, otherwise: number): [number, (value: number) => void];
export function useRemembered(name: string, otherwise: unknown): [unknown, (value: never) => void] {
  const key = `signal-desk-${name}`;
  const [value, setValue] = useState(() => recall(key));
  const remember = useCallback(
    (fresh: unknown): void => {
      setValue(fresh);
      if (IS_SERVED) document.cookie = `${key}=${JSON.stringify(fresh)}; max-age=${YEAR_S}; path=/; samesite=strict`;
      else localStorage.setItem(key, JSON.stringify(fresh));
    },
    [key],
  );
  return [typeof value === typeof otherwise ? value : otherwise, remember];
}
