// The stock as heights on a grid, which the moves lower. It is a picture only: the verdict is the server's.

import {
  BufferAttribute, BufferGeometry, DataTexture, DoubleSide, FloatType, Mesh, RedFormat, RGFormat, ShaderMaterial, Vector3,
} from "three";

import type { Reel, Tool, Triple } from "../api";
import { COLOURS, rise } from "./bodies";
import { TRAVEL, type Moves } from "./moves";

/** So many states are kept, from which going back starts. */
const SNAPSHOTS = 16;

const VERTEX = `
uniform sampler2D tops, loaded;
uniform vec3 grid;
uniform bool isUnderside;
out vec3 facing;
out float thickness, taken;
float height(ivec2 at) {
  at = clamp(at, ivec2(0), textureSize(tops, 0) - 1);
  float bottom = texelFetch(loaded, at, 0).g;
  return isUnderside ? bottom : max(bottom, texelFetch(tops, at, 0).r);
}
void main() {
  ivec2 at = ivec2(position.xy), x = ivec2(1, 0), y = ivec2(0, 1);
  vec2 ends = texelFetch(loaded, at, 0).rg;
  float top = texelFetch(tops, at, 0).r;
  thickness = max(0., top - ends.g);
  taken = isUnderside ? 1. : ends.r - top;
  facing = (isUnderside ? -1. : 1.) * vec3(height(at - x) - height(at + x), height(at - y) - height(at + y), 2. * grid.z) / grid.z;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(grid.xy + position.xy * grid.z, height(at), 1.);
}`;

/** Lit as the stage's lights would. */
const FRAGMENT = `
uniform vec3 raw, cut;
in vec3 facing;
in float thickness, taken;
void main() {
  if (thickness < 1e-4) discard;
  vec3 normal = normalize(facing);
  float lamp = max(0., dot(mat3(viewMatrix) * normal, normalize(vec3(-.5, .7, 1.))));
  gl_FragColor = vec4((taken > 1e-3 ? cut : raw) * (.31 + .23 * normal.z + .48 * lamp), 1.);
  #include <colorspace_fragment>
}`;

export class Relief {
  readonly meshes: Mesh[];
  private readonly tops: Float32Array;
  private readonly textures: [DataTexture, DataTexture];
  private readonly highest: number;
  private readonly snapshots: Float32Array[];
  /** The last piece that is cut whole, and the time up to which the next is. */
  private done = 0;
  private time = 0;

  /** `heights` are the top and the bottom at each node, in microns. */
  constructor(private readonly grid: Reel["stock"], heights: Int32Array, private readonly moves: Moves, private readonly tools: Tool[]) {
    const { columns, rows, origin, pitch } = grid;
    const loaded = Float32Array.from(heights, (it) => it / 1000);
    const isEmpty = (node: number): boolean => heights[2 * node] === heights[2 * node + 1];
    // A side runs down to the bottom of the material that it belongs to.
    for (let node = 0; node < columns * rows; node++) {
      const beside = isEmpty(node) ? [1, -1, columns, -columns, columns + 1, -columns - 1].find((it) => !isEmpty(node + it)) : undefined;
      if (beside) loaded.fill(loaded[2 * (node + beside) + 1]!, 2 * node, 2 * node + 2);
    }
    this.tops = loaded.filter((_, at) => at % 2 === 0);
    this.highest = this.tops.reduce((a, b) => Math.max(a, b));
    this.snapshots = [this.tops.slice()];
    this.textures = [new DataTexture(this.tops, columns, rows, RedFormat, FloatType), new DataTexture(loaded, columns, rows, RGFormat, FloatType)];
    this.textures.forEach((it) => (it.needsUpdate = true));

    const [nodes, cells] = [new Float32Array(3 * columns * rows), new Uint32Array(6 * (columns - 1) * (rows - 1))];
    for (let node = 0, cell = 0; node < columns * rows; node++) {
      const [column, row] = [node % columns, Math.floor(node / columns)];
      nodes.set([column, row], 3 * node);
      if (column + 1 < columns && row + 1 < rows) cells.set([0, 1, columns + 1, 0, columns + 1, columns].map((it) => node + it), 6 * cell++);
    }
    const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(nodes, 3)).setIndex(new BufferAttribute(cells, 1));
    const isFlatBelow = heights.every((it, at) => at % 2 === 0 || it === heights[1]);
    this.meshes = (isFlatBelow ? [false] : [false, true]).map((isUnderside) => {
      const values = { tops: this.textures[0], loaded: this.textures[1], grid: new Vector3(...origin, pitch), isUnderside, raw: COLOURS.raw, cut: COLOURS.cut };
      const uniforms = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));
      const material = new ShaderMaterial({ uniforms, vertexShader: VERTEX, fragmentShader: FRAGMENT, side: DoubleSide });
      return Object.assign(new Mesh(geometry, material), { frustumCulled: false });
    });
  }

  dispose(): void {
    [...this.textures, ...this.meshes.map((it) => it.material as ShaderMaterial)].forEach((it) => it.dispose());
  }

  /** Cuts towards the state at `time`, until the clock shows `deadline`. It says whether it has got there. */
  advance(time: number, deadline: number): boolean {
    const [[piece, tip], stride] = [this.moves.at(time), Math.ceil(this.moves.count / SNAPSHOTS) || 1];
    const nearest = Math.min(Math.floor(Math.max(0, piece - 1) / stride), this.snapshots.length - 1);
    if (time < this.time || nearest * stride > this.done) {
      this.tops.set(this.snapshots[nearest]!);
      this.done = nearest * stride;
    }
    this.textures[0].needsUpdate = true;
    for (; this.done + 1 < piece; ) {
      this.cut(++this.done, this.moves.end(this.done));
      this.time = this.moves.times[this.done]!;
      if (this.done === this.snapshots.length * stride) this.snapshots.push(this.tops.slice());
      if (performance.now() > deadline) return false;
    }
    if (piece > 0) this.cut(piece, tip);
    this.time = time;
    return true;
  }

  private cut(piece: number, [toX, toY, toZ]: Triple): void {
    const [[fromX, fromY, fromZ], tool] = [this.moves.end(piece - 1), this.tools[this.moves.get(piece, "tool")]];
    const lowest = Math.min(fromZ, toZ);
    if (!tool || tool.undercuts || lowest >= this.highest || this.moves.get(piece, "travel") === TRAVEL.unseen) return;
    const [{ columns, rows, pitch, origin: [left, front] }, { tops }] = [this.grid, this];
    // A wall is a steep ramp two cells wide, which is smooth where a step would be jagged.
    const [inner, outer, steepness] = [tool.diameter / 2 - pitch, tool.diameter / 2 + pitch, (this.highest - lowest) / (2 * pitch)];
    const [wayX, wayY, isShaped] = [toX - fromX, toY - fromY, tool.cornerRadius > 0 || tool.tipLength > 0];
    const square = wayX * wayX + wayY * wayY;
    const range = (one: number, other: number, start: number, count: number): [number, number] => [
      Math.max(0, Math.ceil((Math.min(one, other) - outer - start) / pitch)),
      Math.min(count - 1, Math.floor((Math.max(one, other) + outer - start) / pitch)),
    ];
    const [[firstColumn, lastColumn], [firstRow, lastRow]] = [range(fromX, toX, left, columns), range(fromY, toY, front, rows)];
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn, node = row * columns + column; column <= lastColumn; column++, node++) {
        if (tops[node]! <= lowest) continue;
        const x = left + column * pitch - fromX, y = front + row * pitch - fromY;
        const share = square > 1e-9 ? Math.min(1, Math.max(0, (x * wayX + y * wayY) / square)) : Number(toZ < fromZ);
        const apart = Math.sqrt((x - share * wayX) ** 2 + (y - share * wayY) ** 2);
        if (apart >= outer) continue;
        const z = fromZ + (toZ - fromZ) * share + (isShaped ? rise(tool, Math.min(apart, tool.diameter / 2)) : 0) + Math.max(0, apart - inner) * steepness;
        if (z < tops[node]!) tops[node] = z;
      }
    }
  }
}
