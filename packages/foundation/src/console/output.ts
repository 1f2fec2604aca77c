import { styleText } from 'node:util';

/** A stream that a command prints to. */
export interface OutputStream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

type Style = 'bold' | 'dim' | 'green' | 'red' | 'yellow';

/** What a command prints. Results go to standard output, and warnings and errors to standard error. */
export class Output {
  readonly #out: OutputStream;
  readonly #err: OutputStream;

  /** @internal */
  constructor(out: OutputStream, err: OutputStream) {
    this.#out = out;
    this.#err = err;
  }

  line(text = ''): void {
    this.#out.write(`${text}\n`);
  }

  success(text: string): void {
    this.line(paint(this.#out, 'green', text));
  }

  warn(text: string): void {
    this.#err.write(`${paint(this.#err, 'yellow', text)}\n`);
  }

  error(text: string): void {
    this.#err.write(`${paint(this.#err, 'red', text)}\n`);
  }

  json(value: unknown): void {
    this.line(JSON.stringify(value, null, 2));
  }

  /** Prints rows in aligned columns. Control characters in a cell are shown, never obeyed. */
  table(headings: readonly string[], rows: readonly (readonly unknown[])[]): void {
    const cells = [headings, ...rows].map((row) => row.map(cellText));
    const widths = headings.map((_, column) =>
      cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
    );
    const lines = cells.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    );
    for (const [index, line] of lines.entries()) this.line(index === 0 ? paint(this.#out, 'bold', line) : line);
  }

  /** Shows how far long work has come, on one line of a terminal. Call it with `done === total` to end the line. */
  progress(label: string, done: number, total: number): void {
    const text = `${label} ${done}/${total}`;
    if (this.#err.isTTY) this.#err.write(`\r${text}${done >= total ? '\n' : ''}`);
    else if (tenth(done, total) > tenth(done - 1, total) && total >= 100) this.#err.write(`${text}\n`);
  }
}

function tenth(done: number, total: number): number {
  return Math.floor((done * 10) / total);
}

function paint(stream: OutputStream, style: Style, text: string): string {
  return stream.isTTY && !process.env.NO_COLOR ? styleText(style, text, { validateStream: false }) : text;
}

function cellText(value: unknown): string {
  const text =
    value instanceof Date ? value.toISOString() : Array.isArray(value) ? value.join(', ') : String(value ?? '');
  return text.replace(/\p{Cc}/gu, (character) =>
    character === '\n' ? '\\n' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
