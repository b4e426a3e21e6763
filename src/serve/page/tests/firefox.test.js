// The page and the report, once, in the other browser.

import assert from "node:assert/strict";

import { LID, trials } from "./support/trial.js";

const trial = trials("firefox");

trial("the page gives its program and a report that draws", { "lid.toml": LID }, async (site) => {
  await site.click("Pocket");
  await site.type("Depth", "6");
  await site.passes();
  site.write("lid.toml", await site.description());
  assert.match(site.read("lid.toml"), /depth = 6 # no deeper/);
  assert.equal((await site.download("Download program"))[1], site.run("convert", "lid.toml"));
  await site.click("Watch");
  await site.click("Play");
  await site.shows(".listing [aria-current=true]", "G65");

  await site.click("Program");
  site.write("lid.html", (await site.download("Download setup sheet"))[1]);
  await site.page.goto(`file://${site.folder}/lid.html`);
  assert.equal(await site.text("#verdict"), "PASSED");
  await site.page.waitForFunction(() => {
    const canvas = document.querySelector("canvas");
    return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size > 5;
  });
});
