// All that the page shows, in one place.

import { useLayoutEffect, useState } from "preact/hooks";

import type { Draft, Finding, Forms, Path, Plan, Progress, Recognized, Reel, Result, Review, Shop, Sketch } from "../api";

export type Screen = "part" | "plan" | "watch" | "take";

export interface State {
  forms: Forms;
  shop: Shop;
  draft: Draft | null;
  screen: Screen;
  showsShop: boolean;
  /** A feature as `[kind, index]`, or one of the list's other entries. */
  selection: Path;
  /** From 0. */
  step: number;
  /** The finding that the user has asked to see. */
  sought: { finding: Finding } | null;
  /** It rises whenever values change otherwise than by typing, so that a field shows them though it has the focus. */
  epoch: number;
  canUndo: boolean;
  canRedo: boolean;

  /** Null from the moment of an edit until the work on just that edit is done. */
  result: Result | null;
  /** Why there will be none. */
  refusal: string | null;
  progress: Progress | null;
  /** The last of each that there was. They stay on the screen, faded, while there is no newer one. */
  sketch: Sketch | null;
  review: Review | null;
  plan: Plan | null;
  film: Reel[] | null;
  isSketchStale: boolean;
  /** Of a solid or a drawing that is being read, or that could not be. */
  reading: Recognized | "busy" | null;

  isOffline: boolean;
  notice: string | null;
  /** Whether the user is asked what to do about a file that has changed on disk. */
  hasClash: boolean;
}

export const FRESH = {
  screen: "part", showsShop: false, selection: ["stock"], step: 0, sought: null, canUndo: false, canRedo: false,
  result: null, refusal: null, progress: null, sketch: null, review: null, plan: null, film: null, isSketchStale: false,
  reading: null, hasClash: false,
} satisfies Partial<State>;

/** `forms` and `shop` are filled in before anything is shown. */
export const state = { ...FRESH, draft: null, epoch: 0, isOffline: false, notice: null } as State;

let redraw = (): void => undefined;

export function update(changes: Partial<State>): void {
  Object.assign(state, changes);
  redraw();
}

/** For the topmost component, which is then drawn again at each update. */
export function useUpdates(): void {
  const [, setCount] = useState(0);
  useLayoutEffect(() => {
    redraw = () => setCount((it) => it + 1);
  }, []);
}
