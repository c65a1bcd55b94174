// Posting a large array to the worker would copy all of it twice, into fresh memory, before the load could start.
// So it stays with the caller, and the worker fetches it piece by piece through a buffer that goes back and forth.
import { transfer } from "comlink";
import { MortiseError } from "../errors";
import type { Source } from "../formats/source";
import type { LentSource, SentSource } from "./engine";
import type { CallerSide } from "./protocol";

const PIECE_BYTES = 2 ** 21;

type Piece = Uint8Array<ArrayBuffer>;

/** The caller's side. */
export class Loans {
  private readonly lent = new Map<number, Uint8Array>();
  private lastLoan = 0;

  /** Gives `use` what to send in place of the source. */
  async lend<Result>(sent: SentSource, use: (sent: SentSource) => Promise<Result>): Promise<Result> {
    if (!("content" in sent) || !ArrayBuffer.isView(sent.content)) return use(sent);
    if (sent.content.buffer.byteLength <= PIECE_BYTES) return use(sent);
    const loan = ++this.lastLoan;
    this.lent.set(loan, sent.content);
    return use({ name: sent.name, size: sent.content.length, loan }).finally(() => this.lent.delete(loan));
  }

  fill(loan: number, offset: number, piece: Piece): Piece | undefined {
    const bytes = this.lent.get(loan);
    if (!bytes || offset + piece.length > bytes.length) return undefined;
    piece.set(bytes.subarray(offset, offset + piece.length));
    return transfer(piece, [piece.buffer]);
  }
}

/** The worker's side. */
export function borrow({ name, size, loan }: LentSource, fill: CallerSide["fill"]): Source {
  const spares: ArrayBuffer[] = [];
  return {
    name,
    size,
    async read(offset: number, target: Uint8Array): Promise<void> {
      let buffer = spares.pop() ?? new ArrayBuffer(Math.min(size, PIECE_BYTES));
      for (let at = 0; at < target.length; at += PIECE_BYTES) {
        const room = new Uint8Array(buffer, 0, Math.min(PIECE_BYTES, target.length - at));
        const piece = await fill(loan, offset + at, transfer(room, [buffer]));
        if (!piece) throw new MortiseError("IO_ERROR", `${name} was transferred or cut short while it was read.`);
        target.set(piece, at);
        ({ buffer } = piece);
      }
      spares.push(buffer);
    },
  };
}
