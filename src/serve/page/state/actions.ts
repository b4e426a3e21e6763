// What the user can do besides changing a field.

import { ask, Refusal, upload, work, type Draft, type Finding, type Options, type Task } from "../api";
import { valueAt, unitOf, round } from "../values";
import { begin, edit, lose, replace, select, settled } from "./edits";
import { state, update } from "./store";
import { untilTheNextEdit } from "./study";

/** Runs `action` once the server has every edit, and tells the user if it fails. */
export async function attempt(action: () => Promise<void>): Promise<void> {
  try {
    await settled();
    await action();
  } catch (error) {
    if (error instanceof Refusal) update({ notice: error.message });
    else if (!(error instanceof DOMException && error.name === "AbortError")) lose();
  }
}

/** Shows the part that the address names. */
export function followTheAddress(): Promise<void> {
  return attempt(async () => {
    const id = location.hash.slice(1);
    if (id !== state.draft?.id) begin(/^[0-9a-f]+$/.test(id) ? await ask<Draft>(`drafts/${id}`) : null);
  });
}

export function start(from: { example: string } | { files: Record<string, string> }, options?: Partial<Options>): Promise<void> {
  return attempt(async () => {
    const draft = await ask<Draft>("drafts", from);
    history.pushState(null, "", `#${draft.id}`);
    begin(draft);
    if (options) await recognize(options);
  });
}

/** Files that are dropped or chosen go to the shop, to the description that names them, or start a part. */
export function receive(files: File[]): Promise<void> {
  return attempt(async () => {
    if (files.length === 0) return;
    const [ids, part] = [await upload(files, state.forms.largestUpload), state.draft?.part];
    const isNamed = (file: File): boolean => /\.(dxf|ste?p)$/i.test(file.name) && ['"', "'"].some((end) => part?.text?.includes(file.name + end));
    if (state.showsShop) edit({ shop: { import: ids } });
    else if (part?.kind === "description" && files.every(isNamed)) edit({ patch: { files: { ...part.files, ...ids } } });
    else await start({ files: ids });
  });
}

/** Reads the solid or the drawing, in place of the features that the part has. */
export function recognize(changes: Partial<Options> = {}): Promise<void> {
  return attempt(async () => {
    if (!state.draft) return;
    const [{ part, values }, signal] = [state.draft, untilTheNextEdit()];
    const material = typeof values?.material === "string" ? values.material : part.options.material;
    const options = { ...part.options, material, ...changes };
    update({ reading: "busy" });
    try {
      await work("recognize", { ...part, options }, state.shop, signal, ({ recognized }) => {
        if (!recognized) return;
        const { text, ...recognition } = recognized;
        if (text === null) update({ reading: recognized });
        else edit({ patch: { text, options, recognition } });
      });
    } finally {
      if (state.reading === "busy") update({ reading: null });
    }
  });
}

export function download(name: string, content: BlobPart): void {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Has a file made of the part as it stands. An edit cancels it. */
export function fetchFile(task: Task): Promise<void> {
  return attempt(async () => {
    if (!state.draft) return;
    await work(task, state.draft.part, state.shop, untilTheNextEdit(), ({ file }) => {
      if (file) download(file.name, Uint8Array.from(atob(file.base64), (it) => it.charCodeAt(0)));
    });
  });
}

export function onTheFile(action: "save" | "replace" | "reload"): Promise<void> {
  update({ hasClash: false });
  return attempt(async () => {
    try {
      const draft = await ask<Draft>(`drafts/${state.draft?.id}/file`, action);
      if (draft.revision === state.draft?.revision) update({ draft });
      else replace(draft);
    } catch (error) {
      if (!(error instanceof Refusal && error.isConflict)) throw error;
      update({ hasClash: true });
    }
  });
}

/** Goes to the move that a finding is about, or else to its field. */
export function seek(finding: Finding): void {
  const [kind = "stock", index] = finding.path;
  if (state.result?.plan && (finding.point || finding.programLine)) {
    update({ screen: "watch", sought: { finding } });
  } else if (state.draft?.part.text) {
    select(!state.draft.values ? ["text_view"] : typeof index === "number" ? [kind, index] : [kind === "hold" ? kind : "stock"]);
    update({ screen: "part", sought: { finding } });
  }
}

/** Moves the selected feature from where it was, by so many mm, in round numbers. */
export function move(from: number[], by: [number, number], field: string): void {
  const { millimetres, stride, digits } = unitOf(state.draft?.values?.units);
  const value = by.map((it, axis) => round((from[axis] ?? 0) + Math.round(it / millimetres / stride) * stride, digits + 2));
  const path = [...state.selection, "at"];
  if (String(value) !== String(valueAt(state.draft?.values, path))) edit({ changes: [{ do: "set", path, value }], field });
}

export function removeSelected(): void {
  const path = state.selection;
  if (typeof path[1] !== "number" || valueAt(state.draft?.values, path) === undefined) return;
  edit({ changes: [{ do: "set", path, value: null }] });
  select(["stock"]);
}
