// Times an edit of the description that is named: from the key to the picture, and to the verdict.

import { readFileSync } from "node:fs";

import { launch, Site } from "./site.js";

const EDITS = 21;

const browser = await launch();
const site = await Site.start(browser, { "part.toml": readFileSync(process.argv[2], "utf8") });
await site.passes();
await site.click(process.argv[3]);
const times = [];
for (let count = 0; count < EDITS; count++) {
  await site.page.waitForNetworkIdle({ idleTime: 300 });
  await site.type("Depth", String(3 + (count % 3)));
  times.push(await site.page.evaluate(() => new Promise((done) => {
    const start = (name) => performance.getEntriesByName(name).at(-1).startTime;
    const finish = () => start("verdict") > start("edit") && done(["drawn", "verdict"].map((it) => start(it) - start("edit")));
    new PerformanceObserver(finish).observe({ type: "mark", buffered: true });
  })));
  await site.passes();
}
["picture", "verdict"].forEach((name, at) => {
  const own = times.map((it) => it[at]).sort((a, b) => a - b);
  console.log(`From a key to the ${name}: median ${own[EDITS >> 1].toFixed(0)} ms, slowest ${own.at(-1).toFixed(0)} ms`);
});
await site.close();
await browser.close();
