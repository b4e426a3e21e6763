// Plays the program's moves through the stock, while its line follows.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Line3, Vector3 } from "three";

import { unpack } from "../../../report/script/unpack.js";
import type { Finding, Plan, Reel } from "../api";
import { Choice, Switch } from "../forms/inputs";
import { state } from "../state/store";
import { clock } from "../values";
import { boundsOf, INKS, lines, mark, surroundings, toolBody } from "../view/bodies";
import { Moves, TRAVEL } from "../view/moves";
import { Relief } from "../view/relief";
import { stage, View } from "../view/View";
import { Findings } from "./Findings";
import { walk } from "./keys";
import { Listing } from "./Listing";
import { feedIn, unitOfPlan } from "./PlanScreen";

/** What one frame may spend on cutting, in ms. */
const BUDGET = 12;
const SPEEDS = ["1", "5", "20", "100"];

/** The time at which the move of a finding ends. */
function timeOf(moves: Moves, { step, programLine, point }: Finding): number {
  const all = moves.of(step);
  const onTheLine = all.filter((it) => moves.get(it, "line") === programLine);
  const place = new Vector3(...(point ?? [0, 0, 0]));
  const miss = (it: number): number => (!point ? it
    : new Line3(new Vector3(...moves.end(it - 1)), new Vector3(...moves.end(it))).closestPointToPoint(place, true, new Vector3()).distanceTo(place));
  return moves.times[(onTheLine.length > 0 ? onTheLine : all).reduce((a, b) => (a && miss(a) <= miss(b) ? a : b), 0)] ?? 0;
}

export function WatchScreen({ plan, film }: { plan: Plan; film: Reel[] }): JSX.Element {
  const finding = state.sought?.finding;
  const [index, setIndex] = useState(finding?.setup ?? 0);
  // Where to go once the setup's moves are at hand.
  const [goal, setGoal] = useState<{ find: (moves: Moves) => number } | null>(null);
  const [loaded, setLoaded] = useState<{ reel: Reel; moves: Moves; relief: Relief } | null>(null);
  const [time, setTime] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  const [speed, setSpeed] = useState("5");
  const [reel, setup] = [film[index]!, plan.setups[index]!];
  const { moves, relief } = loaded?.reel === reel ? loaded : { moves: null, relief: null };
  const goTo = (setup: number, find: (moves: Moves) => number): void => (setIndex(setup), setGoal({ find }));

  useEffect(() => {
    let own: Relief | null | undefined;
    void Promise.all([Moves.of(reel), unpack(reel.stock.heights, 2)]).then(([moves, heights]) => {
      if (own === null) return;
      own = new Relief(reel.stock, heights, moves, plan.tools);
      stage?.show("stock", ...own.meshes, ...surroundings(setup, true));
      stage?.frameOn(boundsOf(setup.stock));
      setLoaded({ reel, moves, relief: own });
    });
    return () => {
      stage?.show("stock");
      own?.dispose();
      own = null;
    };
  }, [reel]);
  useLayoutEffect(() => {
    if (!finding) return;
    setPlaying(false);
    goTo(finding.setup, (it) => timeOf(it, finding));
  }, [state.sought]);
  useLayoutEffect(() => {
    if (!goal || !moves) return;
    setTime(goal.find(moves));
    setGoal(null);
  }, [goal, moves]);

  // Each frame cuts for as long as it may. Time goes on only once the stock has caught up.
  useLayoutEffect(() => {
    if (!moves || !relief) return;
    const start = performance.now();
    const onFrame = (): void => {
      if (!relief.advance(time, performance.now() + BUDGET)) frame = requestAnimationFrame(onFrame);
      else if (isPlaying && time < moves.seconds) setTime(Math.min(moves.seconds, time + (Number(speed) * Math.min(200, performance.now() - start + 1)) / 1000));
      else if (isPlaying && index + 1 < film.length) goTo(index + 1, () => 0);
      else setPlaying(false);
      stage?.redraw();
    };
    let frame = requestAnimationFrame(onFrame);
    return () => cancelAnimationFrame(frame);
  }, [relief, time, isPlaying, speed]);

  const [piece, tip] = moves?.at(time) ?? [0, null];
  const [number, tool, feed] = [moves?.get(piece, "step") ?? 0, moves ? plan.tools[moves.get(piece, "tool")] : undefined, moves?.get(piece, "feed")];
  const body = useMemo(() => tool && toolBody(tool), [tool]);
  if (tip) body?.position.set(...tip);
  useLayoutEffect(() => stage?.show("tool", ...(body ? [body] : [])), [body]);
  useLayoutEffect(() => {
    stage?.show("paths", ...(moves ? [lines(moves.ends(number, TRAVEL.feed), INKS.feed), lines(moves.ends(number, TRAVEL.rapid), INKS.rapid)] : []));
  }, [moves, number]);
  useLayoutEffect(() => stage?.show("mark", ...(finding?.point && finding.setup === index ? [mark(finding.point, setup)] : [])), [finding, index]);
  useLayoutEffect(() => () => ["tool", "paths", "mark"].forEach((it) => stage?.show(it)), []);

  const found = useMemo(() => finding && moves && timeOf(moves, finding), [finding, moves]);
  const play = (): void => {
    if (moves && time >= moves.seconds && index + 1 === film.length) goTo(0, () => 0);
    setPlaying(!isPlaying);
  };
  const toLine = (line: number): void => {
    const first = moves?.of(null).find((it) => moves.get(it, "line") === line);
    if (first) setTime(moves!.times[first]!);
  };
  const [step, unit, current] = [plan.steps[number - 1], unitOfPlan(plan), Math.max(0, number - 1)];
  return (
    <main class="work watch">
      <nav class="panel list" aria-label="Steps" onKeyDown={walk}>
        {plan.steps.map((it, at) => (
          <button class="entry" aria-current={at + 1 === number} tabIndex={at === current ? 0 : -1} onClick={() => goTo(it.setup, (own) => own.times[own.of(at + 1)[0] ?? 0]!)}>
            <b>{at + 1}. {it.name}</b><small>T{plan.tools[it.tool]!.number} {plan.tools[it.tool]!.name}</small>
          </button>
        ))}
      </nav>
      <View>
        {film.length > 1 && <div class="modes"><Switch title="Setup" names={film.map((_, at) => `Setup ${at + 1}`)} chosen={index} onChoose={(it) => goTo(it, () => 0)} /></div>}
        <div class="transport">
          <p>
            <b>{step?.name}</b>
            {tool && <span>T{tool.number} {step && `S${Math.round(step.rpm)}`} {feed ? `F${feedIn(unit, feed)}` : "rapid"}</span>}
            {tip && <span>{tip.map((it, axis) => "XYZ"[axis] + (it / unit.millimetres).toFixed(unit.digits)).join(" ")}</span>}
            {tool?.undercuts && <span>What this tool cuts is not drawn.</span>}
            {reel.leftOut > 0 && <span>The last {reel.leftOut} moves are not played.</span>}
          </p>
          <button class="primary" disabled={!moves} onClick={play}>{isPlaying ? "Pause" : "Play"}</button>
          <input type="range" aria-label="Time" aria-valuetext={clock(time)} min={0} max={1000} value={moves?.seconds ? (1000 * time) / moves.seconds : 0}
            onInput={(it) => setTime((it.currentTarget.valueAsNumber / 1000) * (moves?.seconds ?? 0))} />
          <Choice aria-label="Speed of play" value={speed} options={SPEEDS} name={(it) => `${it} ×`} onValue={(it) => setSpeed(it ?? "1")} />
        </div>
      </View>
      <section class="inspector code">
        {plan.isTranslated && <p class="faint">This Fanuc program was verified. The one for {plan.control} is made from it.</p>}
        <Listing text={plan.listing} current={(time === found && finding?.programLine) || moves?.get(piece, "line")} onPick={toLine} />
      </section>
      <Findings />
    </main>
  );
}
