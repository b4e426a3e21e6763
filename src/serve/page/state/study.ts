// The work on the part as it stands. Any edit ends it, and takes its verdict away.

import { Refusal, work, type Event } from "../api";
import { state, update } from "./store";

let running = new AbortController();

/** It is aborted by the next edit. */
export function untilTheNextEdit(): AbortSignal {
  return running.signal;
}

export function cancel(): void {
  running.abort();
  running = new AbortController();
  update({ result: null, refusal: null, progress: null, reading: null, sought: null });
}

/** It throws if the server cannot be reached. */
export async function study(): Promise<void> {
  const part = state.draft?.part;
  if (!part || (part.text === null && part.kind !== "workplan")) return;
  const { signal } = running;
  let [hasSketch, hasReview] = [false, false];
  const take = ({ progress, sketch, review, result, film }: Event): void => {
    hasSketch ||= Boolean(sketch);
    hasReview ||= Boolean(review);
    if (progress) update({ progress });
    if (sketch) update({ sketch, isSketchStale: false });
    if (review) update({ review });
    if (film) update({ film });
    if (result) {
      performance.mark("verdict");
      const [plan, review] = [result.plan ?? state.plan, hasSketch && !hasReview ? null : state.review];
      update({ result, plan, review, film: null, progress: null, isSketchStale: !hasSketch });
    }
  };
  try {
    await work("study", part, state.shop, signal, take);
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Refusal)) throw error;
    update({ result: null, refusal: error.message, progress: null, isSketchStale: !hasSketch });
  }
}
