// The steps, why each is as it is, and the user's own tool and cutting data for one.

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import type { Json, Plan, Step, Table } from "../api";
import { sheetOf } from "../forms/description";
import { Box, Choice } from "../forms/inputs";
import { Mistakes, Row } from "../forms/Row";
import { state, update } from "../state/store";
import { clock, isTable, round, sentence, startsWith, unitOf, valueAt, type Unit } from "../values";
import { INKS, lines } from "../view/bodies";
import { Moves, TRAVEL } from "../view/moves";
import { PartView } from "../view/PartView";
import { stage } from "../view/View";
import { Findings } from "./Findings";
import { walk } from "./keys";

/** That of the description, or else of the program. */
export function unitOfPlan(plan: Plan): Unit {
  return unitOf(state.draft?.values ? state.draft.values.units : plan.unit);
}

export function feedIn(unit: Unit, feed: number): number {
  return round(feed / unit.millimetres, unit.digits - 3);
}

function Own({ plan, step, values }: { plan: Plan; step: Step; values: Table }): JSX.Element {
  const [sheet, { key, layers }, tool] = [sheetOf(values), step.choice!, plan.tools[step.tool]!];
  const [steps, path] = [[...step.path, "steps"], [...step.path, "steps", key]];
  const keysAt = (at: (string | number)[]): string[] => Object.keys((it => (isTable(it) ? it : {}))(valueAt(values, at)));
  const all = keysAt(steps).length > 1 ? path : steps;
  // An empty table does not stay behind.
  const set = (name: string, value: Json): void =>
    sheet.change([{ do: "set", path: value === null && String(keysAt(path)) === name ? all : [...path, name], value }], String([...path, name]));
  const isMill = (kind: string): boolean => kind === "end_mill" || kind === "face_mill";
  const isLike = (it: Plan["library"][number]): boolean => (isMill(tool.kind) ? isMill(it.kind)
    : it.kind === tool.kind && (!["drill", "tap", "reamer"].includes(it.kind) || Math.abs(it.diameter / tool.diameter - 1) < 0.1));
  const length = (millimetres: number): number => round(millimetres / sheet.unit.millimetres, sheet.unit.digits);
  const number = (name: string, title: string, usual: number): JSX.Element => (
    <Row title={title} unit={sheet.unitOf(name)} findings={sheet.findings.filter((it) => startsWith(it.path, [...path, name]))}>
      {(wiring) => <Box {...wiring} isNumber placeholder={String(usual)} value={valueAt(values, [...path, name])} onValue={(it) => set(name, it)} />}
    </Row>
  );
  return (
    <div class="fields" key={String(path)}>
      <Mistakes findings={sheet.findings.filter((it) => startsWith(it.path, steps) && it.path.length <= path.length)} />
      <Row title="Tool">
        {(wiring) => <Choice {...wiring} value={valueAt(values, [...path, "tool"])} options={plan.library.filter(isLike).map((it) => it.name)} name={String}
          none="Chosen for you" onValue={(it) => set("tool", it)} />}
      </Row>
      {number("rpm", "Speed", step.rpm)}
      {tool.kind !== "tap" && number("feed", "Feed", feedIn(sheet.unit, step.feed))}
      {layers && number("stepdown", "Stepdown", length(layers[0]))}
      {layers && number("stepover", "Stepover", length(layers[1]))}
      {keysAt(path).length > 0 && <button onClick={() => sheet.change([{ do: "set", path: all, value: null }])}>Choose all for me again</button>}
    </div>
  );
}

function Details({ plan, step }: { plan: Plan; step: Step }): JSX.Element {
  const [{ choice }, values] = [step, state.draft?.values];
  return (
    <section class="panel inspector" aria-label="Step">
      <h2>{plan.steps.indexOf(step) + 1}. {step.name}</h2>
      {choice && values && valueAt(values, step.path) !== undefined && <Own plan={plan} step={step} values={values} />}
      <h3>Why</h3>
      {choice ? [`${plan.tools[step.tool]!.name}: ${choice.tool}`, choice.conditions, ...choice.process].map((it) => <p>{sentence(it)}</p>) : <p>The workplan gives its tool and its cutting data.</p>}
      {step.after.map(([before, why]) => <p class="faint">After step {before}: {why}.</p>)}
    </section>
  );
}

export function PlanScreen({ plan }: { plan: Plan }): JSX.Element {
  const index = Math.min(state.step, plan.steps.length - 1);
  const [step, unit, isCurrent] = [plan.steps[index], unitOfPlan(plan), state.result?.plan === plan];
  const reel = isCurrent && step ? state.film?.[step.setup] : undefined;
  useEffect(() => {
    let isWanted = true;
    void (reel && Moves.of(reel).then((moves) => isWanted &&
      stage?.show("paths", lines(moves.ends(index + 1, TRAVEL.feed), INKS.feed), lines(moves.ends(index + 1, TRAVEL.rapid), INKS.rapid))));
    return () => {
      isWanted = false;
      stage?.show("paths");
    };
  }, [reel, index]);
  const isOwn = (it: Step): boolean => Boolean(it.choice && valueAt(state.draft?.values, [...it.path, "steps", it.choice.key]));
  return (
    <main class="work plan">
      <section class={isCurrent ? "panel list" : "panel list stale"} aria-label="Steps">
        <table onKeyDown={walk}>
          <thead><tr><th /><th class="text">Step</th><th class="text">Tool</th><th>rpm</th><th>{unit.name}/min</th><th>Time</th></tr></thead>
          <tbody>
            {plan.steps.map((it, at) => [
              plan.setups.length > 1 && plan.steps[at - 1]?.setup !== it.setup && <tr class="setup"><td /><td class="text" colSpan={5}>Setup {it.setup + 1}</td></tr>,
              <tr class="entry" aria-current={at === index} tabIndex={at === index ? 0 : -1} onClick={() => update({ step: at })}>
                <td>{at + 1}</td>
                <td class="text"><b>{it.name}</b>{isOwn(it) && <small class="own">yours</small>}</td>
                <td class="text">T{plan.tools[it.tool]!.number} <small>{plan.tools[it.tool]!.name}</small></td>
                <td>{Math.round(it.rpm)}</td><td>{feedIn(unit, it.feed)}</td><td>{clock(it.seconds)}</td>
              </tr>,
            ])}
          </tbody>
          <tfoot><tr><td /><td class="text" colSpan={4}>Cycle time</td><td>{clock(plan.seconds)}</td></tr></tfoot>
        </table>
      </section>
      <PartView step={step} />
      {step && <Details plan={plan} step={step} />}
      <Findings />
    </main>
  );
}
