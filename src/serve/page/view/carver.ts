// A worker that takes the hollows of a sketch out of its stock, and gives the triangles of what stays.

import load, { type Manifold, type Mat4, type Vec2, type Vec3 } from "manifold-3d";
import { Matrix4 } from "three/src/math/Matrix4.js";

import type { Hollow, Sketch, Slab } from "../api";
import { shade, type Carving } from "./shading";

export interface Order {
  sketch: Sketch;
  /** The setup in whose coordinates it is given, and the last whose features are cut. */
  setup: number;
  last: number;
}

/** A hollow reaches so much further than drawn, so that no film stays between two that touch. In mm. */
const OVERLAP = 0.02;

const ready = load({ locateFile: () => "manifold.wasm" }).then((it) => (it.setup(), it));

async function carve({ sketch: { setups, hollows }, setup, last }: Order): Promise<Carving> {
  const { CrossSection, Manifold } = await ready;
  // The library's objects are not collected.
  const made: { delete(): void }[] = [];
  const kept = <T extends { delete(): void }>(it: T): T => (made.push(it), it);
  const pairs = (loop: number[]): Vec2[] => Array.from({ length: loop.length / 2 }, (_, at) => [loop[2 * at]!, loop[2 * at + 1]!]);
  const prism = ({ loops, top, bottom }: Slab): Manifold =>
    kept(kept(kept(new CrossSection(loops.map(pairs))).extrude(top - bottom)).translate([0, 0, bottom]));
  const bodies = ({ slabs, isConvex, exits }: Hollow): Manifold[] => {
    const reaching = slabs.map((it, at) => (
      { ...it, top: it.top + (at === 0 ? OVERLAP : 0), bottom: it.bottom - (exits && at === slabs.length - 1 ? OVERLAP : 0) }));
    if (!isConvex) return reaching.filter((it) => it.loops.length > 0).map((it) => prism({ ...it, top: it.top + OVERLAP / 10 }));
    const rings = reaching.flatMap((it, at) => pairs(it.loops[0] ?? []).map(([x, y]): Vec3 => [x, y, at === 0 ? it.top : it.bottom]));
    return [kept(Manifold.hull(rings))];
  };
  const owners = new Map<number, number>();
  const placed = (body: Manifold, from: number, owner: number): Manifold => {
    const frame = new Matrix4().fromArray(setups[setup]!.placement).multiply(new Matrix4().fromArray(setups[from]!.placement).invert());
    const id = Manifold.reserveIDs(1);
    owners.set(id, owner);
    return kept(kept(body.asOriginal(id)).transform(frame.toArray() as Mat4));
  };
  try {
    const isOwn = (index: number): boolean => setups[index]!.piece === setups[setup]!.piece && index <= last;
    const first = setups.findIndex((_, index) => isOwn(index));
    const cuts = hollows.filter((it) => isOwn(it.setup)).flatMap((it) => bodies(it).map((body) => placed(body, it.setup, it.owner)));
    const mesh = kept(Manifold.difference([placed(prism(setups[first]!.stock), first, -1), ...cuts])).getMesh();
    const byTriangle = new Int32Array(mesh.numTri);
    mesh.runOriginalID.forEach((id, run) => byTriangle.fill(owners.get(id) ?? -1, mesh.runIndex[run]! / 3, mesh.runIndex[run + 1]! / 3));
    const stepped = new Set(hollows.filter((it) => !it.isConvex && it.slabs.length > 2).map((it) => it.owner));
    return shade(mesh.vertProperties, mesh.triVerts, byTriangle, stepped);
  } finally {
    made.forEach((it) => it.delete());
  }
}

onmessage = ({ data }: MessageEvent<Order>) => carve(data).then((it) => postMessage(it), () => postMessage(null));
