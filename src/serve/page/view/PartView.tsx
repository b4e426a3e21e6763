// The part as it is described, or the solid that it comes from. A feature can be picked, and dragged.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Color, Matrix4, Plane, Vector3 } from "three";

import { unpack } from "../../../report/script/unpack.js";
import type { Face, Owner, Path, Review, Setup, Sketch } from "../api";
import { kinds } from "../forms/description";
import { Switch } from "../forms/inputs";
import { move, recognize, removeSelected } from "../state/actions";
import { select } from "../state/edits";
import { state, update } from "../state/store";
import { isSame, startsWith, unitOf, valueAt } from "../values";
import { between, boundsOf, COLOURS, INKS, lines, painted, surroundings } from "./bodies";
import { carve } from "./carve";
import type { Carving } from "./shading";
import { ARROWS, stage, View } from "./View";

/** A pointer that travels less is clicking, in pixels. */
const CLICK = 4;

/** A workplan's features have no path of their own. */
export function pathOf(owner: Owner): Path {
  return owner.path.length > 0 ? owner.path : ["owner", owner.id];
}

/** The colour of a feature's faces on the solid. None is near to red or to the selection's blue. */
export function tint(sketch: Sketch, owner: Owner): Color {
  const tints = [0xd9b45b, 0x5fb39b, 0xa88bd0, 0x8db85c, 0xe09a62, 0x55707f, 0xd996bb, 0x3f8a5f, 0x8a6d4b, 0x7fcfd6];
  return new Color(tints[sketch.owners.indexOf(owner) % tints.length]);
}

interface Solid {
  corners: Float32Array;
  edges: Float32Array;
  /** By triangle. */
  faces: Face[];
}

async function solidOf(review: Review): Promise<Solid> {
  const millimetres = async (table: string): Promise<Float32Array> => Float32Array.from(await unpack(table, 3), (it) => it / 1000);
  const faces = review.faces.flatMap((it) => Array<Face>(it.triangles).fill(it));
  return { corners: await millimetres(review.corners), edges: await millimetres(review.edges), faces };
}

/** Where the selected feature lies, if it is of a kind that can be moved. */
function placeOfSelected(): number[] | null {
  const isMovable = kinds().get(String(state.selection[0]))?.fields().some((it) => it.key === "at");
  const at = valueAt(state.draft?.values, [...state.selection, "at"]) ?? [0, 0];
  return isMovable && Array.isArray(at) && at.every((it) => typeof it === "number") ? at : null;
}

interface Drag {
  from: number[];
  start: Vector3;
  plane: Plane;
  /** To the coordinates of the feature's setup. */
  frame: Matrix4;
}

/** `step` has the view show the setup and the feature of a step of the plan, in place of the selection. */
export function PartView({ step }: { step?: { setup: number; owner: number } }): JSX.Element {
  const { sketch, review, selection, result } = state;
  const [wish, setWish] = useState<number | "solid" | "finished" | null>(null);
  const [carved, setCarved] = useState<{ sketch: Sketch; setup: Setup; last: number; carving: Carving | null } | null>(null);
  const [solid, setSolid] = useState<Solid | null>(null);
  const [face, setFace] = useState<Face | null>(null);
  const press = useRef<{ x: number; y: number; time: number; drag: Drag | null; isClick: boolean } | null>(null);

  const count = sketch?.setups.length ?? 0;
  const modes = [...(review ? ["solid" as const] : []), ...(count > 1 ? ["finished" as const] : []), ...Array(count).keys()];
  const mode = step?.setup ?? (wish !== null && modes.includes(wish) ? wish : modes[0] ?? 0);
  const index = Math.min(typeof mode === "number" ? mode : 0, count - 1);

  useLayoutEffect(() => {
    const [setup, last] = [sketch?.setups[index], mode === "finished" ? count : index];
    if (sketch && setup && mode !== "solid") carve({ sketch, setup: index, last }, (carving) => setCarved({ sketch, setup, last, carving }));
  }, [sketch, mode]);
  useEffect(() => void (review ? solidOf(review).then(setSolid) : setSolid(null)), [review]);
  useEffect(() => () => ["part", "around"].forEach((it) => stage?.show(it)), []);

  const wrong = (result?.findings ?? []).filter((it) => it.isError).map((it) => it.path);
  const isSelected = (owner: Owner): boolean => (step ? owner.id === step.owner : isSame(pathOf(owner), selection));
  const shown = mode === "solid" ? sketch : carved?.sketch;
  useLayoutEffect(() => {
    const setup = mode === "solid" ? sketch?.setups[0] : carved?.setup;
    if (!stage || !shown || !setup) return;
    const colour = (owner: Owner): Color => owner.path.length > 0 && wrong.some((it) => startsWith(it, owner.path)) ? COLOURS.wrong
      : isSelected(owner) ? COLOURS.selected : mode === "solid" ? tint(shown, owner) : COLOURS.cut;
    const colours = new Map<number | null, Color>(shown.owners.map((it) => [it.id, colour(it)]));
    if (mode === "solid" && solid) {
      const of = ({ isUnmade, owner }: Face): Color => (isUnmade ? COLOURS.wrong : colours.get(owner) ?? COLOURS.raw);
      const bodies = [painted(solid.corners, null, (it) => of(solid.faces[it]!)), lines(solid.edges, INKS.edge)];
      bodies.forEach((it) => it.applyMatrix4(new Matrix4().fromArray(setup.placement)));
      stage.show("part", ...bodies);
    } else if (mode !== "solid" && carved?.carving) {
      const { corners, normals, edges, owners } = carved.carving;
      const strokes = shown.lines.filter((it) => it.setup <= carved.last).map(({ owner, setup: own, points }) => {
        const ends = points.slice(3).flatMap((_, at) => (at % 3 === 0 ? points.slice(at, at + 6) : []));
        const line = lines(ends, colours.get(owner) === COLOURS.selected ? INKS.selected : INKS.edge);
        line.applyMatrix4(between(shown.setups[own]!, setup));
        return line;
      });
      stage.show("part", painted(corners, normals, (it) => colours.get(owners[it]!) ?? COLOURS.raw), lines(edges, INKS.edge), ...strokes);
    } else {
      stage.show("part");
    }
    stage.show("around", ...surroundings(setup, typeof mode === "number"));
    stage.frameOn(boundsOf(setup.stock));
  }, [carved, solid, mode, String(selection), step?.owner, String(wrong)]);
  // After the stage's own frame.
  useLayoutEffect(() => void requestAnimationFrame(() => performance.mark("drawn")), [carved, solid]);

  const under = (event: PointerEvent): { owner?: Owner; face?: Face; point?: Vector3 } => {
    const hit = stage?.pick("part", event);
    if (!hit) return {};
    const face = mode === "solid" ? solid?.faces[hit.faceIndex!] : undefined;
    const id = face ? face.owner : carved?.carving?.owners[hit.faceIndex!];
    return { owner: shown?.owners.find((it) => it.id === id), face, point: hit.point };
  };
  const onDown = (event: PointerEvent): void => {
    const [{ owner, point }, from] = [under(event), placeOfSelected()];
    let drag = null;
    if (stage && shown && carved && owner && point && from && isSelected(owner) && mode !== "solid" && !step && event.button === 0) {
      const frame = between(carved.setup, shown.setups[owner.setup]!);
      const up = new Vector3(0, 0, 1).transformDirection(frame.clone().invert());
      drag = { from, start: point, frame, plane: new Plane().setFromNormalAndCoplanarPoint(up, point) };
      (event.target as Element).setPointerCapture(event.pointerId);
    }
    if (stage) stage.controls.enabled = !drag;
    press.current = { x: event.clientX, y: event.clientY, time: event.timeStamp, drag, isClick: event.button === 0 };
  };
  const onMove = (event: PointerEvent): void => {
    const own = press.current;
    if (!own || (own.isClick && Math.hypot(event.clientX - own.x, event.clientY - own.y) < CLICK)) return;
    own.isClick = false;
    const to = own.drag && stage?.onPlane(own.drag.plane, event);
    if (!own.drag || !to) return;
    const by = to.applyMatrix4(own.drag.frame).sub(own.drag.start.clone().applyMatrix4(own.drag.frame));
    move(own.drag.from, [by.x, by.y], `drag ${own.time}`);
  };
  const onUp = (event: PointerEvent): void => {
    if (press.current?.isClick && event.type === "pointerup") {
      const { owner, face, point } = under(event);
      setFace(face ?? null);
      if (step) update({ step: Math.max(0, state.plan?.steps.findIndex((it) => it.owner === (owner?.id ?? step.owner)) ?? 0) });
      else if (owner) select(pathOf(owner));
      else if (point && !face && state.draft?.values) select(["stock"]);
    }
    press.current = null;
    if (stage) stage.controls.enabled = true;
  };
  const onKey = (event: KeyboardEvent): void => {
    const [way, from, { stride, millimetres }] = [ARROWS[event.key], placeOfSelected(), unitOf(state.draft?.values?.units)];
    if (step) return;
    if (event.key === "Delete") removeSelected();
    if (way && from && event.shiftKey) move(from, [way[0] * stride * millimetres, way[1] * stride * millimetres], "arrows");
  };

  const maker = shown?.owners.find((it) => it.id === face?.owner);
  const name = (it: (typeof modes)[number]): string => (it === "solid" ? "Solid" : it === "finished" ? "Finished" : `Setup ${it + 1}`);
  return (
    <View isStale={state.isSketchStale} onPointerDownCapture={onDown} onPointerMove={onMove} onPointerUp={onUp} onPointerCancel={onUp} onKeyDown={onKey}>
      {!step && modes.length > 1 && <div class="modes"><Switch title="Show" names={modes.map(name)} chosen={modes.indexOf(mode)} onChoose={(it) => setWish(modes[it]!)} /></div>}
      {state.isSketchStale && sketch ? <p class="note">This is the last part that could be drawn.</p>
        : carved?.carving === null ? <p class="note">This part cannot be drawn. Its verdict does not depend on the picture.</p>
        : sketch?.leftOut ? <p class="note">{sketch.leftOut} features are not drawn.</p>
        : mode === "solid" && (
          <p class="note">
            {!face ? "Each colour is one feature. Red faces are not made, and grey ones stay as they are."
              : `Face ${face.label} ${face.isUnmade ? "is not made" : maker ? `is made by ${maker.name}` : "is cut by no feature"}. `}
            {face?.side && state.draft?.part.kind === "solid" && <button onClick={() => (setFace(null), recognize({ up: face.side }))}>Turn this side up</button>}
          </p>
        )}
    </View>
  );
}
