/** A fault in a data file's text. */
export class DataFault extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function line_at(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
