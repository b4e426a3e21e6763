// Asks the worker for the latest sketch alone.

import type { Order } from "./carver";
import type { Carving } from "./shading";

/** A worker that has been at an outdated sketch for so long is replaced. */
const PATIENCE_MS = 500;

interface Wish {
  order: Order;
  take: (carving: Carving | null) => void;
}

let [busy, waiting, since] = [null as Wish | null, null as Wish | null, 0];
let worker = hire();

function hire(): Worker {
  const own = new Worker("carver.js", { type: "module" });
  own.onmessage = ({ data }: MessageEvent<Carving | null>) => {
    busy?.take(data);
    next();
  };
  return own;
}

function next(): void {
  [busy, waiting, since] = [waiting, null, performance.now()];
  if (busy) worker.postMessage(busy.order);
}

export function carve(order: Order, take: Wish["take"]): void {
  waiting = { order, take };
  if (busy && performance.now() - since < PATIENCE_MS) return;
  if (busy) {
    worker.terminate();
    worker = hire();
  }
  next();
}
