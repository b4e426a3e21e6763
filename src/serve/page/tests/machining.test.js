// The plan, the film, the files of a job, and parts that come from other files.

import assert from "node:assert/strict";

import { fixture } from "./support/site.js";
import { LID, trials } from "./support/trial.js";

const trial = trials("chrome");

trial("a step takes the user's tool and speed, and the description keeps them", { "lid.toml": LID }, async (site) => {
  await site.click("Plan");
  await site.click("Pocket: rough");
  await site.shows(".inspector", "the first process that reaches");
  await site.choose("Tool", "End mill 8 x 27");
  await site.type("Speed", "5000");
  await site.passes();
  await site.shows("tr[aria-current=true]", "End mill 8 x 27");
  assert.match((await site.download("Download program"))[1], /S\[5000\*/);
  assert.match(await site.description(), /steps = { rough = { tool = "End mill 8 x 27", rpm = 5000 } }/);
  await site.click("Plan");
  await site.choose("Tool", "Face mill 50 R0.8");
  await site.shows(".inspector .error", "Face mill 50");
  await site.click("Choose all for me again");
  await site.passes();
  assert.equal(await site.description(), LID);
});

trial("the film cuts the stock, and the program's line follows", { "lid.toml": LID }, async (site) => {
  await site.click("Watch");
  await site.control("Play");
  const picture = async () => {
    await site.page.evaluate(async () => {
      for (let frame = 0; frame < 6; frame++) await new Promise(requestAnimationFrame);
    });
    const { x, y, width, height } = await (await site.page.$("canvas")).boundingBox();
    return site.page.screenshot({ clip: { x: x + width / 2 + 40, y: y + height / 2, width: 40, height: 40 }, encoding: "base64" });
  };
  const before = await picture();
  await site.choose("Speed of play", "100");
  await site.click("Play");
  await site.page.waitForFunction(() => document.querySelector("[type=range]").value === "1000");
  assert.notEqual(await picture(), before);
  await site.shows(".list [aria-current=true]", "Pocket: finish");
  const scrub = async (to) => (await site.field("Time")).evaluate((it, to) => ((it.value = to), it.dispatchEvent(new Event("input"))), to);
  await scrub(200);
  await site.shows(".listing [aria-current=true]", "G65 P01");
  await scrub(0);
  assert.equal(await picture(), before);
});

trial("a program that fails cannot be taken, and its finding leads to the move", {
  "bracket.toml": "", "bracket.step": fixture("fixtures/bracket.step"),
}, async (site) => {
  site.write("deep.toml", site.run("recognize", "bracket.step", "--material", "6082").replace("depth = 6.5", "depth = 7"));
  await site.drop("deep.toml");
  await site.shows(".tray", "bracket.step is not open");
  await site.drop("bracket.step");
  await site.shows(".verdict", "Failed");
  await site.click("Program");
  assert.deepEqual(await site.page.$$eval(".primary", (all) => all.map((it) => it.disabled)), [true, true]);
  assert.equal(await site.page.$(".listing"), null);
  await (await site.page.$(".tray .error:last-child button")).click();
  await site.shows(".transport b", "Counterbore 11: finish");
  await site.shows(".transport", "Z-7.9");
});

trial("each file is the command line's", { "lid.toml": LID }, async (site) => {
  await site.click("Program");
  await site.choose("Control", "haas");
  await site.passes();
  const machine = ["--machine", "home/machine.toml"];
  assert.equal((await site.download("Download program"))[1], site.run("convert", "lid.toml", ...machine));
  assert.equal((await site.download("Download library"))[1], site.run("library", ...machine));
  assert.equal((await site.download("Download workplan"))[1], site.run("compose", "lid.toml", ...machine));
  assert.equal((await site.download("Download setup sheet"))[1], site.run("verify", "lid.toml", "--report", "-", ...machine));
  await site.choose("Control", "linuxcnc");
  await site.passes();
  assert.equal((await site.download("Download library"))[0], "library.zip");
});

trial("a solid is reviewed, turned and tapped", { "bracket.step": fixture("fixtures/bracket.step") }, async (site) => {
  await site.type("Material", "6082");
  await site.click("Find the features");
  await site.passes();
  assert.equal((await site.download("Download program"))[1], site.run("convert", "bracket.step", "--material", "6082"));
  await site.click("Top");
  const { x, y, width, height } = await (await site.page.$("canvas")).boundingBox();
  await site.page.mouse.click(x + width / 2 + 100, y + height / 2);
  await site.shows(".note", "is made by Pocket");
  await site.click("Hole 5");
  await site.click("Mark as tapped");
  await site.passes();
  assert.equal(await site.value("Thread"), "M6");
  await site.click("Hole 16");
  await site.click("Mark as reamed,");
  await site.passes();
  assert.match((await site.download("Download program"))[1], /REAMER 16[^]*TAP 6/);
  await site.click("Solid");
  await site.click("-Z");
  await site.shows(".inspector", "Setup 1: the model's -Z is up");
  await site.passes();
});

trial("faces that cannot be made are named, and the rest is not called verified", { "vase.step": fixture("fixtures/solids/vase.step") }, async (site) => {
  await site.type("Material", "6082");
  await site.click("Find the features");
  await site.shows(".inspector .error", "#34");
  await (await site.field("Leave out the faces")).click();
  await site.click("Find the features");
  assert.equal(await site.verdict(), "Not complete");
  await site.shows(".inspector", "Not made: #34");
  await site.control("Download incomplete program");
});

trial("a drawing and a workplan are dropped in", { "lid.toml": LID, "panel.dxf": fixture("fixtures/panel.dxf"), "plan.stp": fixture("fixtures/example1.stp") }, async (site) => {
  await site.drop("panel.dxf");
  await site.shows("h1", "panel.dxf");
  await site.type("Material", "acetal");
  await site.type("Thickness", "6");
  await site.click("Find the features");
  await site.passes();
  assert.equal((await site.download("Download program"))[1], site.run("convert", "panel.dxf", "--material", "acetal", "--thickness", "6"));
  await site.drop("plan.stp");
  await site.shows("h1", "plan.stp");
  await site.passes();
  assert.equal((await site.download("Download program"))[1], site.run("convert", "plan.stp"));
});

trial("the shop is edited, imported, and there next time", {
  "lid.toml": LID, "crib.csv": "number;kind;diameter;flute_length;material\n7;end mill;10;22;carbide\n8;hammer;30;;\n",
}, async (site) => {
  await site.click("Shop");
  await site.type("Top speed, rpm", "fast");
  await site.shows("[data-key=max_rpm] .error", "whole number");
  assert.equal(await site.verdict(), "Not checked");
  await site.type("Top speed, rpm", "6000");
  await site.drop("crib.csv");
  await site.shows(".shop .warning", "hammer");
  await site.type("Diameter of tool 1", "8");
  await site.passes();
  await site.stop();
  await site.serve(0);
  await site.open();
  await site.passes();
  const [, program] = await site.download("Download program");
  assert.match(program, /\(T7 D8\. [^]*S\[6000\*/);
  assert.equal(program, site.run("convert", "lid.toml", "--machine", "home/machine.toml", "--tools", "home/tools.csv"));
});
