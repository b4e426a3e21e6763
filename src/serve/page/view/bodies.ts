// The things on the stage, from what the server has sent.

import {
  Box3, BufferAttribute, BufferGeometry, Color, DoubleSide, EdgesGeometry, ExtrudeGeometry, Group, LatheGeometry, LineBasicMaterial,
  LineSegments, Matrix4, Mesh, MeshBasicMaterial, MeshLambertMaterial, Object3D, Shape, SphereGeometry, Vector2, Vector3,
} from "three";

import type { Setup, Slab, Tool, Triple } from "../api";

export const COLOURS = {
  raw: new Color(0xb3b1a8), cut: new Color(0xdde3ea), selected: new Color(0x5b9bf0), wrong: new Color(0xe5534b),
};

const lambert = (color: number, opacity = 1): MeshLambertMaterial =>
  new MeshLambertMaterial({ color, opacity, transparent: opacity < 1, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
const PAINTED = Object.assign(lambert(0xffffff), { vertexColors: true });
const [JAW, FLUTES, SHANK, HOLDER] = [lambert(0x9eabbb), lambert(0xe0a526), lambert(0x9aa3ad), lambert(0x4a5563, 0.45)];
[FLUTES.side, SHANK.side] = [DoubleSide, DoubleSide];
const MARK = new MeshBasicMaterial({ color: 0xe02020, depthTest: false, transparent: true, opacity: 0.85 });

export const INKS = {
  edge: new LineBasicMaterial({ color: 0x39434f }),
  faint: new LineBasicMaterial({ color: 0x566272 }),
  selected: new LineBasicMaterial({ color: 0x1f5fbf }),
  feed: new LineBasicMaterial({ color: 0x007a5e }),
  rapid: new LineBasicMaterial({ color: 0xe87400 }),
};
const AXES = [0xd93b30, 0x2c9a47, 0x1f5fbf].map((color) => new LineBasicMaterial({ color, depthTest: false, transparent: true }));

function geometry(corners: ArrayLike<number>): BufferGeometry {
  return new BufferGeometry().setAttribute("position", new BufferAttribute(Float32Array.from(corners), 3));
}

export function lines(ends: ArrayLike<number>, ink: LineBasicMaterial): LineSegments {
  return new LineSegments(geometry(ends), ink);
}

export function painted(corners: Float32Array, normals: Float32Array | null, colourOf: (triangle: number) => Color): Mesh {
  const [own, colours] = [geometry(corners), new Float32Array(corners.length)];
  for (let corner = 0; corner < corners.length / 3; corner++) colourOf(Math.floor(corner / 3)).toArray(colours, 3 * corner);
  own.setAttribute("color", new BufferAttribute(colours, 3));
  if (normals) own.setAttribute("normal", new BufferAttribute(normals, 3));
  else own.computeVertexNormals();
  return new Mesh(own, PAINTED);
}

const outline = ({ loops: [loop = []] }: Slab): Vector2[] => Array.from({ length: loop.length / 2 }, (_, at) => new Vector2().fromArray(loop, 2 * at));

export function boundsOf(slab: Slab): Box3 {
  return new Box3().setFromPoints(outline(slab).flatMap(({ x, y }) => [new Vector3(x, y, slab.top), new Vector3(x, y, slab.bottom)]));
}

/** From the coordinates of one setup to those of another. */
export function between(from: Setup, to: Setup): Matrix4 {
  return new Matrix4().fromArray(to.placement).multiply(new Matrix4().fromArray(from.placement).invert());
}

/** The jaws, the parallels and the clamps, and the axes at the program's zero. */
export function surroundings(setup: Setup, withFixtures: boolean): Object3D[] {
  const fixtures = setup.fixtures.filter((it) => withFixtures && !it.isBed).flatMap(({ slab }) => {
    const body = new ExtrudeGeometry(new Shape(outline(slab)), { depth: slab.top - slab.bottom, bevelEnabled: false }).translate(0, 0, slab.bottom);
    return [new Mesh(body, JAW), new LineSegments(new EdgesGeometry(body, 25), INKS.faint)];
  });
  const length = boundsOf(setup.stock).getSize(new Vector3()).length() / 9;
  return [...fixtures, ...AXES.map((ink, axis) => lines([0, 0, 0, ...new Vector3().setComponent(axis, length)], ink))];
}

export function mark(point: Triple, setup: Setup): Mesh {
  return new Mesh(new SphereGeometry(boundsOf(setup.stock).getSize(new Vector3()).length() / 90).translate(...point), MARK);
}

/** How far above its tip a tool's end is, so far from its axis. */
export function rise({ diameter, cornerRadius, tipLength }: Tool, apart: number): number {
  const into = apart - (diameter / 2 - cornerRadius);
  return tipLength > 0 ? (2 * apart * tipLength) / diameter : into <= 0 ? 0 : cornerRadius - Math.sqrt(Math.max(0, cornerRadius ** 2 - into ** 2));
}

/** With its tip at the origin. */
export function toolBody(tool: Tool): Group {
  const [radius, holder, shank] = [tool.diameter / 2, ...["holder", "shank"].map((name) => tool.sections.find((it) => it.name === name))] as const;
  const reach = holder?.from ?? (tool.fluteLength ?? 3 * tool.diameter) + 10;
  const flutes = Math.min(tool.fluteLength ?? reach, reach);
  const turned = (material: MeshLambertMaterial, points: number[][]): Mesh =>
    new Mesh(new LatheGeometry(points.map(([r, z]) => new Vector2(r, z)), 32).rotateX(Math.PI / 2), material);
  const rod = (material: MeshLambertMaterial, wide: number, from: number, to: number): Mesh =>
    turned(material, [[0, from], [wide, from], [wide, from], [wide, to], [wide, to], [0, to]]);
  const end = Array.from({ length: 17 }, (_, at) => radius * Math.sin((at * Math.PI) / 32)).map((it) => [it, rise(tool, it)]);
  const body = new Group().add(turned(FLUTES, [...end, [radius, Math.max(flutes, rise(tool, radius))]]), rod(tool.kind === "face_mill" ? HOLDER : SHANK, radius * 0.98, flutes, reach));
  if (shank) body.add(rod(SHANK, shank.diameter / 2, shank.from, reach));
  return holder ? body.add(rod(HOLDER, holder.diameter / 2, reach, reach + 24)) : body;
}
