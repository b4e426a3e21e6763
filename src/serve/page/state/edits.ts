// Edits go to the server one by one, in order. Until it has one, the browser's storage does.

import { ask, Refusal, type Amendment, type Change, type Draft, type Part, type Path, type Shop } from "../api";
import { isSame } from "../values";
import { FRESH, state, update } from "./store";
import { cancel, study } from "./study";

interface Edit {
  changes?: Change[];
  /** Members of the part that are replaced. */
  patch?: Partial<Omit<Part, "options">> & { options?: Partial<Part["options"]> };
  travel?: "undo" | "redo";
  shop?: Amendment;
  /** The field that is being typed in. A run of edits there is undone as one. */
  field?: string;
  /** The kind of feature whose last is then selected. */
  selects?: string;
}

const RETRY_MS = 1000;
const MOST_UNDOS = 200;

let queue: Edit[] = [];
let history: { undo: Part[]; redo: Part[] } = { undo: [], redo: [] };
let lastField: string | undefined;
let pumping: Promise<void> | null = null;

const storageKey = (draft: Draft | null): string => `edits ${draft?.id ?? "of the shop"}`;

function remember(): void {
  try {
    if (queue.length === 0) localStorage.removeItem(storageKey(state.draft));
    else localStorage.setItem(storageKey(state.draft), JSON.stringify({ revision: state.draft?.revision ?? 0, queue }));
  } catch {
    // Storage may be full or forbidden. The server still gets the edit.
  }
}

function remembered(draft: Draft | null): Edit[] {
  try {
    const { revision, queue } = JSON.parse(localStorage.getItem(storageKey(draft)) ?? "") as { revision: number; queue: Edit[] };
    // The server may have taken the first without a chance to say so.
    const taken = (draft?.revision ?? 0) - revision;
    if (taken === 0 || taken === 1) return queue.slice(taken);
    update({ notice: "This part has been changed elsewhere, so your last edit here is left out." });
    localStorage.removeItem(storageKey(draft));
    return [];
  } catch {
    return [];
  }
}

export function edit(own: Edit): void {
  performance.mark("edit");
  cancel();
  const only = (it?: Edit): Change | undefined => (it?.changes?.length === 1 ? it.changes[0] : undefined);
  // The first is on its way already.
  const last = queue.length > 1 ? queue.at(-1) : undefined;
  if (own.field !== undefined && last?.field === own.field && only(last) && only(own)) queue.pop();
  queue.push(own);
  remember();
  resume();
}

export function select(selection: Path): void {
  if (!isSame(selection, state.selection)) lastField = undefined;
  update({ selection, sought: null });
}

/** Resolves when the server has every edit. */
export async function settled(): Promise<void> {
  await pumping;
}

function resume(): void {
  pumping ??= pump().finally(() => {
    pumping = null;
    if (queue.length > 0) return resume();
    cancel();
    study().catch(lose);
  });
}

/** The server has gone. The page waits for it, and takes no edit that could be lost. */
export function lose(): void {
  update({ isOffline: true });
  cancel();
  resume();
}

async function pump(): Promise<void> {
  while (queue.length > 0 || state.isOffline) {
    try {
      await (queue[0] ? send(queue[0]) : ask("drafts"));
    } catch (error) {
      if (!(error instanceof Refusal)) {
        update({ isOffline: true });
        await new Promise((wake) => setTimeout(wake, RETRY_MS));
        continue;
      }
      update({ notice: error.message, epoch: state.epoch + 1 });
      if (error.isConflict) await catchUp().catch(() => undefined);
    }
    queue.shift();
    remember();
    update({ isOffline: false });
  }
}

/** Takes what another tab has made of the part. An undo brings back what this one had. */
async function catchUp(): Promise<void> {
  queue.length = 1;
  const shop = await ask<Shop>("shop");
  const draft = state.draft && (await ask<Draft>(`drafts/${state.draft.id}`));
  update({ shop, epoch: state.epoch + 1 });
  if (draft && draft.revision !== state.draft?.revision) replace(draft);
}

async function send({ changes = [], patch, travel, shop, field, selects }: Edit): Promise<void> {
  if (shop) return update({ shop: await ask<Shop>("shop", [state.shop.files, shop]), epoch: state.epoch + Number(!field) });
  const before = state.draft;
  if (!before) return;
  const part = travel ? history[travel].at(-1) : { ...before.part, ...patch, options: { ...before.part.options, ...patch?.options } };
  if (!part) return;
  const draft = await ask<Draft>(`drafts/${before.id}`, { revision: before.revision, part, changes });
  if (travel) {
    history[travel].pop();
    history[travel === "undo" ? "redo" : "undo"].push(before.part);
  } else if (field === undefined || field !== lastField) {
    history = { undo: [...history.undo.slice(-MOST_UNDOS), before.part], redo: [] };
  }
  lastField = field;
  const list = selects && draft.values?.[selects];
  if (selects && Array.isArray(list)) update({ selection: [selects, list.length - 1] });
  show(draft, !field);
}

function show(draft: Draft, isNews: boolean): void {
  update({ draft, epoch: state.epoch + Number(isNews), canUndo: history.undo.length > 0, canRedo: history.redo.length > 0 });
}

/** The same part in a newer state, which did not come by an edit here. */
export function replace(draft: Draft): void {
  if (state.draft) history = { undo: [...history.undo, state.draft.part], redo: [] };
  lastField = undefined;
  show(draft, true);
  cancel();
  resume();
}

/** Turns to another part, or to none. */
export function begin(draft: Draft | null): void {
  cancel();
  [history, lastField, queue] = [{ undo: [], redo: [] }, undefined, remembered(draft)];
  const first = draft?.part.kind !== "description" ? "source" : draft.values ? "stock" : "text_view";
  update({ ...FRESH, draft, selection: [first], epoch: state.epoch + 1 });
  resume();
}
