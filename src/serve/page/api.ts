// What the server sends and takes. Lengths are in mm, except among a file's own values.

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
export type Table = { [key: string]: Json };
export type Path = (string | number)[];
export type Triple = [number, number, number];

export interface Forms {
  part: Table;
  machine: Table;
  unitless: string[];
  dialects: string[];
  largestUpload: number;
}

export type Change =
  | { do: "set"; path: Path; value: Json }
  | { do: "add"; kind: string }
  | { do: "copy"; kind: string; index: number }
  | { do: "tap"; index: number }
  | { do: "units"; to: string };

export interface Options {
  table_feeds: boolean;
  optimized_order: boolean;
  skip_invalid: boolean;
  with_library: boolean;
  material: string | null;
  thickness: number | null;
  drawing_unit: number | null;
  layers: [string, number | null][];
  solid: number | null;
  up: string | null;
  stock: Triple | null;
  tap: boolean;
}

export interface Recognized {
  text: string | null;
  reasons: string[];
  findings: Finding[];
}

export interface Part {
  name: string;
  kind: "description" | "workplan" | "solid" | "drawing";
  text: string | null;
  files: Record<string, string>;
  options: Options;
  recognition: Omit<Recognized, "text"> | null;
}

export interface Draft {
  id: string;
  revision: number;
  part: Part;
  /** Null unless it has a description that is TOML. */
  values: Table | null;
  file: { path: string; isSaved: boolean } | null;
}

export interface Recent {
  id: string;
  name: string;
  title: string | null;
  kind: Part["kind"];
  seconds: number;
}

export interface Shop {
  files: { machine: string | null; tools: string | null };
  folder: string;
  machine: Table | null;
  machineFindings: Finding[];
  /** The headings, and then a row for each tool. */
  tools: string[][];
  toolFindings: Finding[];
  notes: string[];
}

export type Amendment =
  | { machine: Change[] }
  | { tools: string[][] }
  | { import: Record<string, string> }
  | { restore: Shop["files"] };

export interface Finding {
  isError: boolean;
  isRoutine: boolean;
  code: string;
  message: string;
  notes: string[];
  remedy: string;
  path: Path;
  line: number | null;
  /** From 1. */
  step: number | null;
  setup: number;
  point: Triple | null;
  programLine: number | null;
}

/** Each loop is X and Y by turns. One that runs clockwise is a hole. */
export interface Slab {
  loops: number[][];
  top: number;
  bottom: number;
}

export interface Setup {
  name: string | null;
  piece: number;
  /** From the workpiece's coordinates to the work offset's, by columns. */
  placement: number[];
  stock: Slab;
  fixtures: { isBed: boolean; slab: Slab }[];
}

/** What a feature takes away: its slabs, or the hull of their loops. */
export interface Hollow {
  owner: number;
  setup: number;
  exits: boolean;
  isConvex: boolean;
  slabs: Slab[];
}

/** A feature as the user has written it. */
export interface Owner {
  id: number;
  name: string;
  path: Path;
  setup: number;
}

export interface Sketch {
  setups: Setup[];
  owners: Owner[];
  hollows: Hollow[];
  lines: { owner: number; setup: number; points: number[] }[];
  leftOut: number;
}

export interface Face {
  label: string;
  owner: number | null;
  isUnmade: boolean;
  /** Such as "+Z", if it is a flat that could be up. */
  side: string | null;
  triangles: number;
}

/** The tables are packed, in microns of the workpiece's coordinates. */
export interface Review {
  faces: Face[];
  corners: string;
  edges: string;
}

export interface Tool {
  number: number;
  name: string;
  kind: string;
  diameter: number;
  cornerRadius: number;
  tipLength: number;
  fluteLength: number | null;
  undercuts: boolean;
  sections: { name: string; diameter: number; from: number }[];
}

export interface Step {
  name: string;
  cut: string;
  path: Path;
  owner: number;
  setup: number;
  tool: number;
  rpm: number;
  feed: number;
  seconds: number | null;
  line: number | null;
  actions: string[];
  after: [number, string][];
  choice: { key: string; process: string[]; tool: string; conditions: string; layers: [number, number] | null } | null;
}

export interface Plan {
  control: string;
  isTranslated: boolean;
  hasLibrary: boolean;
  /** The program that was verified. */
  listing: string;
  seconds: number | null;
  isComplete: boolean;
  caveats: string[];
  solid: string | null;
  unit: string;
  setups: Setup[];
  steps: Step[];
  tools: Tool[];
  library: { name: string; kind: string; diameter: number }[];
}

export interface Result {
  /** Whether it lacks nothing but a feature. */
  isBare?: boolean;
  findings: Finding[];
  plan: Plan | null;
  /** Only one that has passed. */
  program: { name: string; text: string; isArchive: boolean } | null;
}

export interface Reel {
  stock: { origin: [number, number]; pitch: number; columns: number; rows: number; heights: string };
  moves: string;
  leftOut: number;
}

export interface Progress {
  stage: string;
  share: number;
}

export interface Event {
  progress?: Progress;
  sketch?: Sketch;
  review?: Review;
  result?: Result;
  film?: Reel[];
  recognized?: Recognized;
  file?: { name: string; base64: string };
  refusal?: string;
}

export type Task = "study" | "recognize" | "report" | "workplan" | "workplan_xml" | "library";

/** The server has answered no. Any other failure means that it cannot be reached. */
export class Refusal extends Error {
  constructor(message: string, readonly isConflict = false) {
    super(message);
  }
}

async function request(path: string, init: RequestInit): Promise<Response> {
  const response = await fetch(`api/${path}`, { headers: { "content-type": "application/json" }, ...init });
  if (response.status === 413) throw new Refusal("That is too large for the page. Use the command line for it.");
  if (!response.ok) throw new Refusal(await response.text(), response.status === 409);
  return response;
}

export async function ask<T>(path: string, body?: unknown, method = body === undefined ? "GET" : "POST"): Promise<T> {
  return (await request(path, { method, body: JSON.stringify(body) })).json() as Promise<T>;
}

/** By name, the server's id for each. */
export async function upload(files: File[], largest: number): Promise<Record<string, string>> {
  const ids: [string, string][] = [];
  for (const file of files) {
    if (file.size > largest) throw new Refusal(`${file.name} is larger than the ${largest >> 20} MiB that the page takes.`);
    ids.push([file.name, await (await request("uploads", { method: "POST", body: file })).json()]);
  }
  return Object.fromEntries(ids);
}

/** The work ends when `signal` is aborted. */
export async function work(task: Task, part: Part, shop: Shop, signal: AbortSignal, take: (event: Event) => void): Promise<void> {
  const response = await request("work", { method: "POST", body: JSON.stringify({ task, part, shop: shop.files }), signal });
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let [rest, isDone] = ["", false];
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = read.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    for (const line of lines) {
      signal.throwIfAborted();
      const event: Event = JSON.parse(line);
      if (event.refusal !== undefined) throw new Refusal(event.refusal);
      isDone = Boolean(event.film ?? event.recognized ?? event.file);
      take(event);
    }
  }
  if (!isDone) throw new Refusal("The work ended before it was done. The computer may be short of memory.");
}
