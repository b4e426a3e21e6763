// No edit is lost, and no file is overwritten unasked.

import assert from "node:assert/strict";

import { LID, trials } from "./support/trial.js";

const trial = trials("chrome");

async function depth(site) {
  await site.passes();
  await site.click("Pocket");
  return site.value("Depth");
}

async function deepen(site, to) {
  await site.click("Pocket");
  await site.type("Depth", to);
}

trial("an edit outlives a reload, its tab and the server", { "lid.toml": LID }, async (site) => {
  await deepen(site, "6.25");
  await site.page.reload();
  assert.equal(await depth(site), "6.25");
  await deepen(site, "7.25");
  await site.page.close();
  await site.open();
  assert.equal(await depth(site), "7.25");
  await site.stop();
  await site.serve(0);
  await site.open();
  assert.equal(await depth(site), "7.25");
  assert.equal(site.read("lid.toml"), LID);
});

trial("an edit that the server has missed reaches the next one", { "lid.toml": LID }, async (site) => {
  await site.passes();
  await site.stop();
  await deepen(site, "8");
  await site.shows(".notice", "has stopped");
  assert(await site.page.$("[inert] header .primary:disabled"));
  await site.serve();
  assert.equal(await depth(site), "8");

  await site.stop();
  await deepen(site, "9");
  await site.page.close();
  await site.serve();
  await site.open();
  assert.equal(await depth(site), "9");
});

trial("a file that has changed on disk is replaced only if the user says so", { "lid.toml": LID }, async (site) => {
  await deepen(site, "6");
  await site.click("Save");
  await site.shows("header", "Saved");
  assert.equal(site.read("lid.toml"), LID.replace("depth = 5", "depth = 6"));

  const theirs = LID.replace("depth = 5", "depth = 3");
  site.write("lid.toml", theirs);
  await deepen(site, "7");
  await site.click("Save");
  await site.click("Show the file's version");
  await site.shows("header", "Saved");
  assert.deepEqual([await depth(site), site.read("lid.toml")], ["3", theirs]);

  await site.click("Undo");
  site.write("lid.toml", `${theirs}# Again\n`);
  await site.click("Save");
  await site.click("Replace it with mine");
  await site.shows("header", "Saved");
  assert.equal(site.read("lid.toml"), LID.replace("depth = 5", "depth = 7"));
});

trial("a second tab does not undo the first one's edit unawares", { "lid.toml": LID }, async (site) => {
  const first = site.page;
  await site.open();
  await deepen(site, "6");
  await site.passes();
  site.page = first;
  await first.bringToFront();
  await site.type("Name", "X");
  await site.shows(".notice", "another tab");
  assert.equal(await depth(site), "6");
});
