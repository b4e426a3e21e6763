// The normals and the sharp edges of a mesh.

import { Vector3 } from "three/src/math/Vector3.js";

/** Three corners for each triangle, and two ends for each edge. */
export interface Carving {
  corners: Float32Array;
  normals: Float32Array;
  edges: Float32Array;
  /** By triangle, the feature that has made it, or -1. */
  owners: Int32Array;
}

/** The cosine of the sharpest bend that is drawn as a curve. */
const SMOOTH = Math.cos((25 * Math.PI) / 180);

/** The `stepped` features have slopes that come as stairs, whose edges are left out. */
export function shade(points: Float32Array, triangles: Uint32Array, owners: Int32Array, stepped: Set<number>): Carving {
  const point = (corner: number): Vector3 => new Vector3().fromArray(points, 3 * triangles[corner]!);
  const facing = Array.from(owners, (_, it) => point(3 * it + 1).sub(point(3 * it)).cross(point(3 * it + 2).sub(point(3 * it))).normalize());
  const around = Array.from({ length: points.length / 3 }, (): number[] => []);
  triangles.forEach((vertex, corner) => around[vertex]!.push(corner));
  const next = (corner: number): number => corner - (corner % 3) + ((corner + 1) % 3);
  const normalAt = (corner: number): Vector3 => facing[Math.floor(corner / 3)]!;
  const [corners, normals, edges] = [new Float32Array(3 * triangles.length), new Float32Array(3 * triangles.length), [] as number[]];
  triangles.forEach((vertex, corner) => {
    const [own, sum, end] = [normalAt(corner), new Vector3(), triangles[next(corner)]!];
    // A floor stays flat, whatever runs out into it.
    const isLevel = Math.max(Math.abs(own.x), Math.abs(own.y), Math.abs(own.z)) > 0.99999;
    for (const other of isLevel ? [corner] : around[vertex]!) if (own.dot(normalAt(other)) > SMOOTH) sum.add(normalAt(other));
    point(corner).toArray(corners, 3 * corner);
    sum.normalize().toArray(normals, 3 * corner);
    const twin = vertex < end ? around[end]!.find((it) => triangles[next(it)] === vertex) : undefined;
    if (twin === undefined || own.dot(normalAt(twin)) > SMOOTH) return;
    const [one, other] = [corner, twin].map((it) => owners[Math.floor(it / 3)]!);
    if (one !== other || !stepped.has(one!)) edges.push(...point(corner), ...point(twin));
  });
  return { corners, normals, edges: new Float32Array(edges), owners };
}
