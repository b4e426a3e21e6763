// A part is entered by forms.

import assert from "node:assert/strict";

import { fixture } from "./support/site.js";
import { LID, trials } from "./support/trial.js";

const trial = trials("chrome");

/** Where the middle of the view is, and so of the stock. */
async function middle(site) {
  const { x, y, width, height } = await (await site.page.$("canvas")).boundingBox();
  return [x + width / 2, y + height / 2];
}

async function drawn(site, count = 1) {
  await site.page.waitForFunction((count) => performance.getEntriesByName("drawn").length > count, { polling: 50 }, count);
}

trial("a newcomer goes from blank stock to the command line's program", {}, async (site) => {
  await site.click("New part in mm");
  assert.equal(await site.verdict(), "No features yet");
  await site.type("Material", "C45 steel");
  await site.click("Add a feature");
  await site.click("Pocket");
  await site.type("Depth", "7,5");
  await site.passes();
  const [name, program] = await site.download("Download program");
  site.write("part.toml", await site.description());
  assert.match(site.read("part.toml"), /material = "C45 steel"[^]*\[\[pocket\]\][^]*depth = 7\.5/);
  assert.deepEqual([name, program], ["part.nc", site.run("convert", "part.toml")]);
});

trial("every example passes", {}, async (site) => {
  for (const name of ["Bearing plate", "Flange", "Bracket", "Panel", "ISO 14649 example"]) {
    await site.click(name);
    await site.passes();
    await site.click("stepmacro");
  }
  await site.shows(".recent", "bracket");
  assert.equal((await site.page.$$(".recent li")).length, 5);
});

trial("every kind of feature has a drawing, and a field for each key of the schema", { "lid.toml": LID.split("# For")[0] }, async (site) => {
  const schema = JSON.parse(fixture("schemas/part.schema.json"));
  const kinds = Object.entries(schema.properties).filter(([, it]) => it.items?.$ref);
  assert.equal(kinds.length, 15);
  for (const [kind, { items }] of kinds) {
    await site.click("Add a feature");
    await site.click(kind[0].toUpperCase() + kind.slice(1).replace("_", " "));
    await site.control("Delete");
    assert(await site.page.$(".inspector .drawing .size"), kind);
    assert.equal((await site.text(".inspector h2")).toLowerCase(), kind.replace("_", " "));
    const keys = () => site.page.$$eval(".inspector [data-key]", (all) => all.map((it) => it.dataset.key));
    const seen = await keys();
    for (const way of await site.page.$$(".inspector [aria-label=Kind] [aria-pressed=false]")) {
      await way.evaluate((it) => it.click());
      await site.page.waitForFunction((it) => it.ariaPressed === "true", { polling: 50 }, way);
      seen.push(...(await keys()));
    }
    assert.deepEqual(Object.keys(schema.$defs[items.$ref.split("/").at(-1)].properties).filter((it) => !seen.includes(it)), [], kind);
    await site.click("Delete");
  }
});

trial("a mistake shows at its field, and takes the program away at once", { "lid.toml": LID }, async (site) => {
  await site.passes();
  await site.click("Pocket");
  for (const [field, key, text, words] of [
    ["Depth", "depth", "deep", "Give a number"],
    ["Depth", "depth", "25", "tick Through"],
    ["Position X", "at", "95", "outside the stock"],
    ["Corner radius", "corner_radius", "", "give it a radius"],
  ]) {
    const before = await site.value(field);
    await site.type(field, text);
    assert(await site.page.$("header .primary:disabled"));
    await site.shows(`[data-key=${key}] .error`, words);
    assert.equal(await site.verdict(), "Cannot be made");
    await site.click("Holding");
    await (await site.page.$(".tray .error button")).click();
    await site.page.waitForSelector(`[data-key=${key}] :focus`);
    await site.type(field, before);
    await site.passes();
  }
  assert.match(await site.description(), /^# The lid of the pump[^]*# For the cable[^]*depth = 5 # no deeper/);
});

trial("features are picked, dragged, copied and deleted, and all is undone", { "lid.toml": LID }, async (site) => {
  await drawn(site);
  await site.click("Top");
  const [x, y] = await middle(site);
  await site.page.mouse.click(x, y);
  await site.shows(".list [aria-current=true]", "Pocket");
  await site.page.mouse.down();
  await site.page.mouse.move(x + 60, y, { steps: 4 });
  await site.page.mouse.up();
  await site.passes();
  const at = [Number(await site.value("Position X")), Number(await site.value("Position Y"))];
  assert(at[0] > 55 && at[0] < 70 && at[1] === 30, String(at));
  await site.click("Copy");
  await site.shows(".inspector h2", "Pocket 2");
  await site.click("Delete");
  for (let count = 0; count < 3; count++) await site.click("Undo");
  await site.passes();
  assert.equal(await site.description(), LID);
  await site.click("Redo");
  await site.passes();
  assert((await site.description()).includes(`at = [${at[0]}, 30]`));
});

trial("the keyboard alone selects, moves and undoes", { "lid.toml": LID }, async (site) => {
  const { keyboard } = site.page;
  const tabTo = async (query) => {
    for (let count = 0; count < 30 && !(await site.page.$(`${query}:focus`)); count++) await keyboard.press("Tab");
  };
  const chord = async (modifier, key) => (await keyboard.down(modifier), await keyboard.press(key), keyboard.up(modifier));
  await tabTo(".entry");
  await keyboard.press("End");
  await site.shows(".inspector h2", "Pocket");
  await tabTo("canvas");
  await chord("Shift", "ArrowUp");
  await site.page.waitForFunction(() => document.querySelector("[aria-label='Position Y']").value === "30.5");
  await chord("Control", "z");
  await site.page.waitForFunction(() => document.querySelector("[aria-label='Position Y']").value === "30");
  const unnamed = await site.page.$$eval("input, select, button", (all) => all.filter((it) => !(it.ariaLabel || it.labels.length || it.textContent.trim())).length);
  assert.equal(unnamed, 0);
});

trial("inches keep the part, and take fractions", { "lid.toml": LID }, async (site) => {
  await site.click("inch");
  await site.click("Pocket");
  await site.shows("[data-key=depth] label", "in");
  assert.equal(await site.value("Depth"), "0.19685");
  await site.type("Depth", "3/16");
  await site.click("Add a feature");
  await site.click("Hole");
  await site.passes();
  assert.match((await site.download("Download program"))[1], /\nG20\n/);
  assert.match(await site.description(), /depth = 0\.1875 # no deeper/);
});

trial("a pattern is given by its kind", { "lid.toml": LID.replace(/# For[^]*/, "[[hole]]\nat = [50, 30]\ndiameter = 5\nthrough = true\n") }, async (site) => {
  await site.click("Hole");
  await site.click("Pattern");
  await site.click("Circle");
  await site.type("Count", "6");
  await site.passes();
  assert.match(await site.description(), /pattern = { count = 6, diameter = 40 }/);
});

trial("names stay text", { "lid.toml": LID.replace('"Lid"', '"<img src=x>"') + `name = "<script>x()</script>"\n` }, async (site) => {
  await site.passes();
  for (const screen of ["Part", "Plan", "Watch"]) {
    await site.click(screen);
    await site.shows(".list", "<script>x()</script>");
    assert.equal((await site.page.$$("#app img, #app script")).length, 0);
  }
  assert.equal(await site.text("h1"), "<img src=x>");
});

trial("a file that is no TOML opens as text, with the line at fault", { "lid.toml": LID.replace("depth = 5", "depth = = 5") }, async (site) => {
  await site.shows(".tray", "Line 11");
  await site.type("Description as text", 'material="brass"\nstock.size=[9,9,9]\nface=[{depth=1}]');
  await site.passes();
});
