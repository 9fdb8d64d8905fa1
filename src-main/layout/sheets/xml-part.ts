/** Goes once through a part of a workbook, and keeps none of it. */
import { Parser } from 'saxen';

export class BrokenXml extends Error {}

/** Names are given without their prefix. */
export interface Visitor {
  open?(name: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(name: string): void;
}

const MOST_DEPTH = 100;

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

export function visitXml(bytes: Buffer | undefined, visitor: Visitor): void {
  if (!bytes?.length) return;
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  let depth = 0;
  new Parser()
    .on('openTag', (name, attributes, decode) => {
      if (++depth > MOST_DEPTH) throw new BrokenXml();
      visitor.open?.(local(name), (wanted) => {
        const all = attributes();
        const value = all[wanted] ?? all[Object.keys(all).find((key) => key.endsWith(`:${wanted}`)) ?? wanted];
        return value && decode(value);
      });
    })
    .on('text', (text, decode) => visitor.text?.(decode(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('closeTag', (name) => {
      depth--;
      visitor.close?.(local(name));
    })
    .on('error', () => {
      throw new BrokenXml();
    })
    .parse(new TextDecoder(encoding).decode(bytes));
}
