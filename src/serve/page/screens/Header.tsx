// The way between the screens, and the verdict.

import type { JSX } from "preact";

import type { Draft } from "../api";
import { onTheFile, seek } from "../state/actions";
import { edit } from "../state/edits";
import { state, update, type Screen } from "../state/store";
import { clock, count } from "../values";
import { ProgramButton } from "./TakeScreen";

const SCREENS: [Screen, string][] = [["part", "Part"], ["plan", "Plan"], ["watch", "Watch"], ["take", "Program"]];

/** Its class, its word and what follows that. */
function verdictOn({ part }: Draft): [string, string, string] {
  const { result, refusal, progress } = state;
  const number = (isError: boolean): number => result?.findings.filter((it) => it.isError === isError && !it.isRoutine).length ?? 0;
  if (part.text === null && part.kind !== "workplan") return ["waiting", state.reading === "busy" ? "Reading" : "Not read yet", ""];
  if (refusal) return ["error", "Not checked", ""];
  if (!result) return ["waiting", "Checking", progress ? `${progress.stage} ${Math.round(100 * progress.share)}%` : ""];
  if (result.isBare) return ["bare", "No features yet", ""];
  if (!result.program) return ["error", result.plan ? "Failed" : "Cannot be made", count(Math.max(1, number(true)), "error")];
  const words = [`${clock(result.plan?.seconds ?? null)} ${(result.plan?.seconds ?? 0) < 3599.5 ? "min" : "h"}`, number(false) > 0 && count(number(false), "warning")].filter(Boolean).join(", ");
  return result.plan?.isComplete ? ["passed", "Verified", words] : ["warning", "Not complete", words];
}

function Verdict({ draft }: { draft: Draft }): JSX.Element {
  const [[kind, word, rest], first] = [verdictOn(draft), state.result?.findings.find((it) => !it.isRoutine)];
  const show = (): void => {
    update({ showsShop: false });
    if (first) seek(first);
  };
  return (
    <button class={`verdict ${kind}`} onClick={show}>
      <b role="status">{word}</b> <span>{rest}</span>
      {word === "Checking" && <progress value={state.progress?.share} aria-label="Progress" />}
    </button>
  );
}

export function Header(): JSX.Element {
  const { draft, screen, showsShop } = state;
  const travel = (to: "undo" | "redo", title: string, isAllowed: boolean, path: string): JSX.Element => (
    <button class="plain" aria-label={title} title={title} disabled={!isAllowed || showsShop} onClick={() => edit({ travel: to })}>
      <svg viewBox="0 0 20 20" aria-hidden><path d={path} /></svg>
    </button>
  );
  return (
    <header>
      <a class="home" href="#" title="All parts" onClick={() => update({ showsShop: false })}>
        <svg viewBox="0 0 24 24" aria-hidden><path d="M2 5h7v5h6v5h7v6H2z" /></svg><span>stepmacro</span>
      </a>
      {draft && <h1 title={draft.file?.path}>{String(draft.values?.name ?? draft.part.name)}</h1>}
      <nav aria-label="Screens">
        {draft && SCREENS.map(([it, name]) => (
          <button aria-current={it === screen && !showsShop} onClick={() => update({ screen: it, showsShop: false, sought: null })}>{name}</button>
        ))}
        <button aria-current={showsShop} onClick={() => update({ showsShop: draft !== null || !showsShop })}>Shop</button>
      </nav>
      {draft && (
        <span class="buttons">
          {travel("undo", "Undo", state.canUndo, "M7 4L3 8l4 4M3 8h9a4 4 0 0 1 0 8H8")}
          {travel("redo", "Redo", state.canRedo, "M13 4l4 4l-4 4M17 8H8a4 4 0 0 0 0 8h4")}
          {draft.file && <button disabled={draft.file.isSaved} onClick={() => onTheFile("save")}>{draft.file.isSaved ? "Saved" : "Save"}</button>}
          <Verdict draft={draft} />
          <ProgramButton />
        </span>
      )}
    </header>
  );
}
