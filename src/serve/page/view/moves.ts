// The moves of one setup, as straight pieces in time.

import { unpack } from "../../../report/script/unpack.js";
import type { Reel, Triple } from "../api";

/** The columns of a row of film.rs. */
const COLUMNS = { travel: 0, step: 1, x: 2, y: 3, z: 4, tool: 5, line: 6, feed: 7 };
const WIDTH = 8;
export const TRAVEL = { unseen: 0, rapid: 1, feed: 2 };
/** Slower than a machine's, so that the eye can follow. In mm/min. */
const RAPID = 10_000;

export class Moves {
  readonly count: number;
  /** By piece, the second at which it ends. The first only gives the start. */
  readonly times: Float64Array;

  private constructor(private readonly rows: Int32Array) {
    this.count = rows.length / WIDTH;
    this.times = new Float64Array(this.count);
    for (let at = 1; at < this.count; at++) {
      const [from, to] = [this.end(at - 1), this.end(at)];
      const length = this.get(at, "travel") === TRAVEL.unseen ? 0 : Math.hypot(...to.map((it, axis) => it - from[axis]!));
      this.times[at] = this.times[at - 1]! + (60 * length) / (this.get(at, "feed") || RAPID);
    }
  }

  static async of(reel: Reel): Promise<Moves> {
    return new Moves(await unpack(reel.moves, WIDTH));
  }

  get seconds(): number {
    return this.times.at(-1) ?? 0;
  }

  get(piece: number, column: keyof typeof COLUMNS): number {
    return this.rows[piece * WIDTH + COLUMNS[column]] ?? 0;
  }

  end(piece: number): Triple {
    return [this.get(piece, "x") / 1000, this.get(piece, "y") / 1000, this.get(piece, "z") / 1000];
  }

  /** The piece that is under way at a `time`, and where the tool is. */
  at(time: number): [number, Triple] {
    let [low, high] = [0, Math.max(0, this.count - 1)];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle]! < time) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return [0, this.end(0)];
    const [start, from] = [this.times[low - 1]!, this.end(low - 1)];
    const share = Math.min(1, (time - start) / (this.times[low]! - start || 1));
    return [low, this.end(low).map((it, axis) => from[axis]! + (it - from[axis]!) * share) as Triple];
  }

  /** The pieces of a step, which is counted from 1. */
  of(step: number | null): number[] {
    return [...this.times.keys()].filter((it) => it > 0 && (step === null || this.get(it, "step") === step) && this.get(it, "travel") !== TRAVEL.unseen);
  }

  /** Both ends of each piece of a step that is of this kind of travel. */
  ends(step: number, travel: number): number[] {
    return this.of(step).filter((it) => this.get(it, "travel") === travel).flatMap((it) => [...this.end(it - 1), ...this.end(it)]);
  }
}
