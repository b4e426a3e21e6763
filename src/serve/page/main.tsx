// Puts the screens together.

import "./style/base.css";
import "./style/forms.css";
import "./style/screens.css";

import { render, type JSX } from "preact";

import { ask, type Forms, type Shop } from "./api";
import { Dialog } from "./screens/Dialog";
import { Findings } from "./screens/Findings";
import { Header } from "./screens/Header";
import { PartScreen } from "./screens/PartScreen";
import { PlanScreen } from "./screens/PlanScreen";
import { ShopScreen } from "./screens/ShopScreen";
import { Start } from "./screens/Start";
import { TakeScreen } from "./screens/TakeScreen";
import { WatchScreen } from "./screens/WatchScreen";
import { followTheAddress, onTheFile, receive } from "./state/actions";
import { edit } from "./state/edits";
import { state, update, useUpdates } from "./state/store";

function Screen(): JSX.Element {
  const { draft, screen, plan, film, result, refusal } = state;
  if (state.showsShop) return <ShopScreen />;
  if (!draft) return <Start />;
  if (screen === "part") return <PartScreen key={draft.id} draft={draft} />;
  if (screen === "take") return <TakeScreen draft={draft} />;
  if (screen === "plan" && plan) return <PlanScreen plan={plan} />;
  if (result?.plan && film?.length) return <WatchScreen plan={result.plan} film={film} />;
  const isOver = refusal || (result && (film || !result.plan)) || (draft.part.text === null && draft.part.kind !== "workplan");
  return <main class="work bare"><p class="empty">{isOver ? "There is nothing to show here until the part can be made." : "Working it out…"}</p><Findings /></main>;
}

function App(): JSX.Element {
  useUpdates();
  const { draft, notice, isOffline, hasClash } = state;
  document.title = draft ? `${draft.values?.name ?? draft.part.name} - stepmacro` : "stepmacro";
  return (
    <>
      <div class="app" inert={isOffline}><Header /><Screen /></div>
      {isOffline && <p class="notice" role="alert">stepmacro has stopped. Your edits are kept. Run <code>stepmacro serve --port {location.port}</code>, and this page carries on.</p>}
      {notice && !isOffline && <p class="notice" role="alert">{notice} <button onClick={() => update({ notice: null })}>OK</button></p>}
      {hasClash && (
        <Dialog title="The file has changed on disk" onClose={() => update({ hasClash: false })}>
          <p>Something else has written {draft?.file?.path} since you opened it.</p>
          <span class="buttons">
            <button onClick={() => onTheFile("reload")}>Show the file's version</button>
            <button class="danger" onClick={() => onTheFile("replace")}>Replace it with mine</button>
          </span>
        </Dialog>
      )}
    </>
  );
}

addEventListener("hashchange", followTheAddress);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void receive([...event.dataTransfer.files]);
});
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || !state.draft || state.showsShop || state.isOffline) return;
  const key = event.key.toLowerCase();
  if (key === "z" || key === "y") edit({ travel: key === "z" && !event.shiftKey ? "undo" : "redo" });
  else if (key === "s" && state.draft.file) void onTheFile("save");
  else return;
  event.preventDefault();
});

[state.forms, state.shop] = await Promise.all([ask<Forms>("forms"), ask<Shop>("shop")]);
await followTheAddress();
render(<App />, document.getElementById("app")!);
