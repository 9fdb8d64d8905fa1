/** These packages have no types of their own. Here are the parts that we use. */

declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      listener: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): this;
    on(event: 'closeTag' | 'cdata', listener: (text: string) => void): this;
    on(event: 'text', listener: (text: string, decode: Decode) => void): this;
    on(event: 'error', listener: (error: Error) => void): this;
    parse(xml: string): void;
  }
}

declare module 'seek-bzip' {
  const bzip2: { decode(input: Buffer, output: { writeByte(byte: number): void }): void };
  export default bzip2;
}
