// A program, of which only the lines in sight are in the page.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

/** In pixels, as in the style sheet. */
const LINE_HEIGHT = 19;
const LINES_IN_SIGHT = 130;

interface Props {
  text: string;
  /** From 1. */
  current?: number;
  onPick?: (line: number) => void;
}

export function Listing({ text, current, onPick }: Props): JSX.Element {
  const lines = useMemo(() => text.trimEnd().split(/\r?\n/), [text]);
  const [first, setFirst] = useState(0);
  const element = useRef<HTMLDivElement>(null);
  const follow = (): void => setFirst(Math.max(0, Math.floor((element.current?.scrollTop ?? 0) / LINE_HEIGHT) - 20));
  useLayoutEffect(() => {
    const [own, top] = [element.current!, ((current ?? 1) - 1) * LINE_HEIGHT];
    if (current && (top < own.scrollTop || top > own.scrollTop + own.clientHeight - 3 * LINE_HEIGHT)) own.scrollTop = top - own.clientHeight / 3;
    follow();
  }, [current]);
  return (
    <div class="listing" ref={element} onScroll={follow} tabIndex={0} role="group" aria-label="Program">
      <div style={{ height: `${lines.length * LINE_HEIGHT}px`, paddingTop: `${first * LINE_HEIGHT}px` }}>
        {lines.slice(first, first + LINES_IN_SIGHT).map((line, at) => (
          <div key={first + at} aria-current={first + at + 1 === current} data-line={first + at + 1} onClick={() => onPick?.(first + at + 1)}>
            {line.split(/(\([^)]*\))/).map((it, nth) => (nth % 2 ? <i>{it}</i> : it))}
          </div>
        ))}
      </div>
    </div>
  );
}
