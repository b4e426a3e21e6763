// How a solid, a drawing or a workplan is read.

import type { JSX } from "preact";

import type { Json, Options, Part, Triple } from "../api";
import { MATERIALS } from "../forms/hints";
import { Box, Cells, Choice, Switch, Tick } from "../forms/inputs";
import { Row } from "../forms/Row";
import { recognize } from "../state/actions";
import { edit } from "../state/edits";
import { state } from "../state/store";
import { count, parseNumber } from "../values";
import { FindingList } from "./Findings";

const SIDES = ["+Z", "-Z", "+X", "-X", "+Y", "-Y"];
const DRAWING_UNITS: Record<string, string> = { 1: "mm", 10: "cm", 25.4: "inch" };

function setOption<Key extends keyof Options>(key: Key, value: Options[Key]): void {
  edit({ patch: { options: { [key]: value } }, field: key });
}

/** What is no number counts as zero, which the server refuses. */
const size = (value: Json): number => (typeof value === "number" ? value : 0);

type Flag = { [Key in keyof Options]: Options[Key] extends boolean ? Key : never }[keyof Options];

export function Option({ name, children }: { name: Flag; children: string }): JSX.Element {
  return <label class="option"><Tick isOn={state.draft?.part.options[name] ?? false} onValue={(it) => setOption(name, it)} />{children}</label>;
}

function Workplan(): JSX.Element {
  return (
    <>
      <p>A workplan brings its own features, tools and speeds. You can check it, watch it and take its program here. To change it, edit its file.</p>
      <Option name="table_feeds">Take speeds and feeds from the material table</Option>
      <Option name="optimized_order">Order the steps for the fewest tool changes</Option>
      <Option name="skip_invalid">Leave out the steps that have a defect</Option>
    </>
  );
}

function Drawing({ options }: { options: Options }): JSX.Element {
  const layers = (text: string): Options["layers"] => text.split(";").filter((it) => it.trim()).map((it) => {
    const [name = "", depth] = it.split("=");
    return [name.trim(), depth === undefined ? null : size(parseNumber(depth))];
  });
  return (
    <>
      <Row title="Thickness" unit="mm">{(wiring) => <Box {...wiring} isNumber value={options.thickness} onValue={(it) => setOption("thickness", it === null ? it : size(it))} />}</Row>
      <Row title="Drawn in">
        {(wiring) => <Choice {...wiring} value={options.drawing_unit} options={Object.keys(DRAWING_UNITS)} name={(it) => DRAWING_UNITS[it]!} none="What the file says"
          onValue={(it) => setOption("drawing_unit", it === null ? it : Number(it))} />}
      </Row>
      <Row title="Layers" help="Such as: outline; recess = 2. A layer with a depth in mm is cut as pockets, and any other goes through.">
        {(wiring) => <Box {...wiring} placeholder="All" value={options.layers.map((it) => it.filter((own) => own !== null).join(" = ")).join("; ")} onValue={(it) => setOption("layers", layers(String(it ?? "")))} />}
      </Row>
      <Option name="skip_invalid">Leave out the outlines that have a defect</Option>
    </>
  );
}

function Solid({ options, text }: Part): JSX.Element {
  const turn = (index: number): void => {
    const up = SIDES[index - 1] ?? null;
    if (text === null) setOption("up", up);
    else void recognize({ up });
  };
  return (
    <>
      <Row title="Side up in the first setup" isWide>
        {() => <Switch title="Side up" names={["Best", ...SIDES]} chosen={SIDES.indexOf(options.up ?? "") + 1} onChoose={turn} />}
      </Row>
      <Row title="Stock" unit="mm" help="Without it, the part with margins and something to grip.">
        {(wiring) => <Cells {...wiring} title="Stock" names={["X", "Y", "Z"]} value={options.stock} onValue={(it) => setOption("stock", it && (it.map(size) as Triple))} />}
      </Row>
      <Row title="Solid number" help="Only for a file that has several.">
        {(wiring) => <Box {...wiring} isNumber value={options.solid} onValue={(it) => setOption("solid", it === null ? it : Math.min(1e5, Math.abs(Math.trunc(size(it)))))} />}
      </Row>
      <Option name="tap">Tap every hole that has a tap drill's size</Option>
      <Option name="skip_invalid">Leave out the faces that cannot be made</Option>
    </>
  );
}

export function Source({ part }: { part: Part }): JSX.Element {
  if (part.kind === "workplan") return <Workplan />;
  const { reading, review } = state;
  const [isRead, unmade] = [part.text !== null, review?.faces.filter((it) => it.isUnmade) ?? []];
  const isReady = isRead || (part.options.material && (part.kind === "solid" || part.options.thickness));
  return (
    <>
      {!isRead && <p>A {part.kind} does not say what it is made of.</p>}
      <div class="fields">
        {!isRead && (
          <Row title="Material">{(wiring) => <Box {...wiring} value={part.options.material} suggestions={MATERIALS} onValue={(it) => setOption("material", it && String(it) || null)} />}</Row>
        )}
        {part.kind === "solid" ? <Solid {...part} /> : <Drawing options={part.options} />}
      </div>
      <button class={isRead ? "" : "primary"} disabled={!isReady || reading === "busy"} onClick={() => recognize()}>
        {reading === "busy" ? "Reading…" : isRead ? "Find the features again" : "Find the features"}
      </button>
      {isRead && <p class="faint">That, or turning the part, replaces the features and your changes to them. Undo brings them back.</p>}
      {reading && reading !== "busy" && <FindingList findings={reading.findings} hasPlaces={false} />}
      {review && <p class={unmade.length > 0 ? "warning" : ""}>{count(review.faces.length, "face")}. {unmade.length > 0 ? `Not made: ${unmade.map((it) => it.label).join(", ")}.` : "None is left unmade."}</p>}
      {part.recognition && (
        <>
          <h3>When it was read</h3>
          <FindingList findings={part.recognition.findings} hasPlaces={false} />
          {part.recognition.reasons.map((it) => <p class="faint">{it.replace(/ \(--\w+ changes it\)| --\w+ changes it\./, "")}</p>)}
        </>
      )}
    </>
  );
}
