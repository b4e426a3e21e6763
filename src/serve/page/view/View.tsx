// The frame round the stage, which the screens share.

import type { ComponentChildren, DOMAttributes, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { LOOKS, Stage } from "./stage";

const canvas = Object.assign(document.createElement("canvas"), { tabIndex: 0, role: "img" });
canvas.ariaLabel = "The part in 3D. The arrow keys turn it, plus and minus zoom, and with Shift the arrows move the selected feature.";

/** One for the page's life, since a browser grants few. Null without WebGL. */
export const stage = ((): Stage | null => {
  try {
    return new Stage(canvas);
  } catch {
    return null;
  }
})();

export const ARROWS: Record<string, [number, number]> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

canvas.addEventListener("keydown", (event) => {
  const [[x, y], nearer] = [ARROWS[event.key] ?? [0, 0], { "+": 1.2, "=": 1.2, "-": 1 / 1.2 }[event.key]];
  if (event.ctrlKey || event.metaKey || !(nearer ?? (!event.shiftKey && (x || y)))) return;
  event.preventDefault();
  stage?.turn(0.15 * x, -0.15 * y, nearer ?? 1);
});

interface Props extends DOMAttributes<HTMLDivElement> {
  isStale?: boolean;
  children?: ComponentChildren;
}

export function View({ isStale, children, ...handlers }: Props): JSX.Element {
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => place.current?.append(canvas), []);
  return (
    <div class={isStale ? "view stale" : "view"}>
      <div class="stage" ref={place} {...handlers} />
      {!stage && <p class="note">This browser cannot draw in 3D. Everything else works.</p>}
      <span class="switch looks" role="group" aria-label="Look from">
        {Object.entries(LOOKS).map(([name, from]) => <button onClick={() => stage?.look(from)}>{name}</button>)}
      </span>
      {children}
    </div>
  );
}
