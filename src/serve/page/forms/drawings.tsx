// A small drawing of each kind of feature: from above on the left, and in section on the right.

import type { JSX } from "preact";

/** The key, its words, the ends of its arrow, and where the words stand if not over its middle. */
type Size = [key: string, words: string, x1: number, y1: number, x2: number, y2: number, x?: number, y?: number];

interface Drawing {
  /** As SVG paths: the material, what is cut from it, and centre lines. */
  solid?: string;
  cut: string;
  lines?: string;
  sizes: Size[];
}

const circle = (x: number, y: number, r: number): string => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
const box = (x: number, y: number, w: number, h: number, r = 0): string =>
  `M${x + r} ${y}h${w - 2 * r}q${r} 0 ${r} ${r}v${h - 2 * r}q0 ${r} ${-r} ${r}h${2 * r - w}q${-r} 0 ${-r} ${-r}v${2 * r - h}q0 ${-r} ${r} ${-r}z`;

const BLOCKS = box(8, 26, 120, 76) + box(156, 36, 104, 66);
const CENTRE = "M68 58v12M62 64h12";
const AT: Size[] = [["at", "X", 8, 112, 68, 112, 38, 124], ["at", "Y", 136, 102, 136, 64, 144, 87]];
const depth = (to: number): Size => ["depth", "depth", 268, 36, 268, to, 287, (44 + to) / 2];
const across = (key: string, words: string, from: number, to: number, y = 26): Size => [key, words, from, y, to, y];
const HOLE = { cut: `${circle(68, 64, 14)}M194 36v38l14 9l14 -9v-38z`, lines: `${CENTRE}M208 30v60` };
const SIZE: Size[] = [["size", "size X", 30, 18, 106, 18], ["size", "Y", 22, 42, 22, 86, 15, 68]];

const DRAWINGS: Record<string, Drawing> = {
  stock: { solid: BLOCKS, cut: "", lines: circle(8, 102, 4), sizes: [across("size", "size X", 8, 128, 18), ["size", "Y", 136, 26, 136, 102, 144, 68], ["size", "Z", 268, 36, 268, 102, 277, 73]] },
  bar: { solid: circle(68, 64, 38) + box(156, 36, 104, 66), cut: "", lines: CENTRE, sizes: [across("diameter", "diameter", 30, 106, 18), ["height", "height", 268, 36, 268, 102, 288, 73]] },
  hold: {
    solid: box(96, 30, 110, 44), cut: box(72, 58, 24, 46) + box(206, 58, 24, 46) + box(96, 74, 8, 30) + box(198, 74, 8, 30) + box(56, 104, 190, 8),
    sizes: [["grip", "grip", 240, 58, 240, 74, 258, 70], ["jaw_height", "jaw height", 62, 58, 62, 104, 31, 85], ["under", "under", 140, 74, 140, 104, 159, 93], ["jaw_thickness", "jaw", 72, 50, 96, 50]],
  },
  clamp: { solid: BLOCKS, cut: box(48, 50, 40, 28) + box(236, 18, 36, 18), lines: CENTRE, sizes: [...AT, across("size", "size", 48, 88, 43), ["height", "height", 228, 18, 228, 36, 207, 30]] },
  face: { cut: box(8, 26, 120, 76) + box(156, 36, 104, 14), sizes: [depth(50)] },
  hole: { ...HOLE, sizes: [...AT, across("diameter", "diameter", 194, 222), depth(74)] },
  tapped_hole: {
    cut: `${circle(68, 64, 11)}M197 36v48l11 7l11 -7v-48z`, lines: `${CENTRE}${circle(68, 64, 15)}M193 36v32h30v-32`,
    sizes: [...AT, across("thread", "thread", 193, 223), depth(68), ["hole_depth", "hole", 186, 36, 186, 84, 171, 66]],
  },
  counterbore: {
    cut: `${circle(68, 64, 22)}${circle(68, 64, 11)}M186 36v22h11v44h22v-44h11v-22z`, lines: CENTRE,
    sizes: [...AT, across("diameter", "diameter", 186, 230), depth(58), ["hole", "hole", 197, 112, 219, 112, 208, 124]],
  },
  countersink: {
    cut: `${circle(68, 64, 24)}${circle(68, 64, 11)}M184 36l13 13v53h22v-53l13 -13z`, lines: CENTRE,
    sizes: [...AT, across("diameter", "diameter", 184, 232), ["hole", "hole", 197, 112, 219, 112, 208, 124], ["cone_angle", "cone", 246, 56, 227, 43, 244, 68]],
  },
  pocket: {
    cut: `${box(30, 42, 76, 44, 10)}M174 36v24q0 8 8 8h52q8 0 8 -8v-24z`, lines: CENTRE,
    sizes: [...AT, ...SIZE, depth(68), ["corner_radius", "radius", 94, 74, 103, 83, 84, 98], ["floor_radius", "floor radius", 188, 80, 177, 67, 206, 92]],
  },
  ellipse: { cut: `M30 64a38 22 0 1 0 76 0a38 22 0 1 0 -76 0z${box(174, 36, 68, 30)}`, lines: CENTRE, sizes: [...AT, ...SIZE, depth(66)] },
  slot: {
    cut: `M40 52h56a12 12 0 0 1 0 24h-56a12 12 0 0 1 0 -24z${box(194, 36, 28, 28)}`, lines: "M40 64h56",
    sizes: [["from", "from", 34, 86, 40, 64, 32, 97], ["to", "to", 102, 86, 96, 64, 104, 97], across("width", "width", 194, 222), depth(64)],
  },
  step: { cut: box(8, 26, 30, 76) + box(156, 36, 30, 30), sizes: [across("width", "width", 156, 186), depth(66), ["edge", "edge", 56, 64, 8, 64, 74, 68]] },
  contour: {
    cut: `${box(8, 26, 120, 76)}${box(30, 42, 76, 44, 10)}${box(156, 36, 18, 34)}${box(242, 36, 18, 34)}`, lines: CENTRE,
    sizes: [...AT, ...SIZE, depth(70), ["corner_radius", "radius", 94, 74, 103, 83, 84, 98]],
  },
  groove: {
    cut: `${circle(68, 64, 31)}${circle(68, 64, 21)}${box(174, 36, 14, 18)}${box(228, 36, 14, 18)}`, lines: CENTRE + circle(68, 64, 26),
    sizes: [...AT, across("diameter", "diameter", 42, 94, 18), across("width", "width", 228, 242), depth(54)],
  },
  profile: {
    cut: `${box(24, 36, 88, 56, 14)}${box(30, 42, 76, 44, 9)}${box(62, 36, 12, 6)}${box(62, 86, 12, 6)}${box(170, 36, 10, 66)}${box(236, 36, 10, 52)}`, lines: CENTRE,
    sizes: [...AT, SIZE[0]!, across("cutter", "cutter", 170, 180), ["tab_height", "tab", 268, 88, 268, 102, 283, 99]],
  },
  text: { cut: "M38 80l13 -32h4l13 32h-4l-3 -8h-16l-3 8zM46.500 68h13l-6.500 -16zM76 48h24v4h-10v28h-4v-28h-10zM200 36l8 12l8 -12z", sizes: [...AT, ["height", "height", 108, 48, 108, 80, 104, 42], depth(48)] },
  edge: {
    cut: `${circle(68, 64, 24)}${circle(68, 64, 17)}M180 36l12 12v-12zM236 36l-12 12v-12z`, lines: `${CENTRE}M192 48v54M224 48v54`,
    sizes: [...AT, across("chamfer", "chamfer", 180, 192), ["diameter", "diameter", 192, 112, 224, 112, 208, 124]],
  },
  matrix: {
    solid: box(70, 8, 170, 96), cut: [100, 155, 210].flatMap((x) => [circle(x, 36, 8), circle(x, 80, 8)]).join(""),
    sizes: [["spacing", "spacing X", 100, 112, 155, 112, 127, 124], ["spacing", "Y", 248, 36, 248, 80, 257, 62], ["columns", "columns", 100, 22, 210, 22, 155, 19], ["rows", "rows", 62, 36, 62, 80, 44, 62]],
  },
  circle: {
    solid: box(90, 8, 130, 98), cut: [0.5, 1.55, 2.6, 3.64, 4.69, 5.74].map((it) => circle(155 + 36 * Math.cos(it), 57 - 36 * Math.sin(it), 7)).join(""),
    lines: `${circle(155, 57, 36)}M155 57h84M155 57l80 -44`, sizes: [["diameter", "diameter", 119, 114, 191, 114, 155, 126], ["angle", "angle", 234, 57, 225, 19, 254, 40]],
  },
  points: {
    solid: box(70, 8, 170, 96), cut: circle(100, 80, 8) + circle(150, 30, 8) + circle(205, 56, 8), lines: "M100 72v16M92 80h16",
    sizes: [["points", "X", 100, 112, 205, 112, 152, 124], ["points", "Y", 248, 80, 248, 56, 257, 72]],
  },
};

/** The size whose field has the focus is marked. A kind that has no drawing gets none. */
export function SizeDrawing({ kind, focus, isIcon }: { kind: string; focus?: string; isIcon?: boolean }): JSX.Element | null {
  const own = Object.hasOwn(DRAWINGS, kind) ? DRAWINGS[kind] : undefined;
  if (!own) return null;
  const words = `Drawing of the sizes: ${own.sizes.map((it) => it[1]).join(", ")}`;
  return (
    <svg class={isIcon ? "drawing icon" : "drawing"} viewBox={isIcon ? "0 18 276 92" : "0 0 310 130"} role="img" aria-label={words} aria-hidden={isIcon}>
      <path class="solid" d={own.solid ?? BLOCKS} />
      <path class="cut" d={own.cut} />
      {!isIcon && <path class="lines" d={own.lines} />}
      {!isIcon && own.sizes.map(([key, text, x1, y1, x2, y2, x = (x1 + x2) / 2, y = y1 - 5]) => {
        const [dx, dy] = [x2 - x1, y2 - y1].map((it) => (3 * it) / Math.hypot(x2 - x1, y2 - y1)) as [number, number];
        const tick = (atX: number, atY: number): string => `M${atX - dy} ${atY + dx}l${2 * dy} ${-2 * dx}`;
        return (
          <g class={key === focus ? "size focus" : "size"}>
            <path d={`M${x1} ${y1}L${x2} ${y2}${tick(x1, y1)}${tick(x2, y2)}`} />
            <text x={x} y={y}>{text}</text>
          </g>
        );
      })}
    </svg>
  );
}
