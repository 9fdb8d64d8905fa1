/** Files out to the user's disk, and in from it. */
import { useState, type ReactNode } from 'react';
import { Button, FileTrigger } from 'react-aria-components';
import type { Download } from '../src-main/protocol/review.ts';
import { Notice } from './Notice.tsx';

/** Gives what is to be said of it. Rejects if it could not be written. */
export async function saveFile(name: string, file: Blob): Promise<string> {
  const saved = await window.signalDesk?.save?.(name, new Uint8Array(await file.arrayBuffer()));
  if (saved && 'error' in saved) throw new Error(saved.error);
  if (saved) return 'path' in saved ? `Saved as ${saved.path}.` : 'Nothing was saved.';
  const url = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
  // A page is not told whether the browser kept it.
  return `${name} has gone to the browser's downloads.`;
}

export const save = ({ name, base64 }: Download): Promise<string> =>
  saveFile(name, new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));

const MOST_MIB = 64;

interface Props {
  label: string;
  extension: string;
  onFile: (file: Download) => void;
}

export function FileButton({ label, extension, onFile }: Props): ReactNode {
  const [error, setError] = useState<string>();
  const read = (file: File | undefined): void => {
    const tooLarge = file !== undefined && file.size > MOST_MIB * 2 ** 20;
    setError(tooLarge ? `${file.name} is over ${MOST_MIB} MiB. Use the command line for it.` : undefined);
    if (!file || tooLarge) return;
    const reader = new FileReader();
    reader.addEventListener('load', () =>
      onFile({ name: file.name, base64: (reader.result as string).split(',')[1] ?? '' }),
    );
    reader.addEventListener('error', () => setError(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  };
  return (
    <>
      <FileTrigger acceptedFileTypes={extension.split(',')} onSelect={(files) => read(files?.[0])}>
        <Button>{label}</Button>
      </FileTrigger>
      <Notice error={error} />
    </>
  );
}
