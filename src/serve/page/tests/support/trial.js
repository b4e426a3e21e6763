// Tests that each have a server of their own, in one browser.

import { after, test } from "node:test";

import { launch, Site } from "./site.js";

export const LID = `# The lid of the pump.
name = "Lid"
material = "6082"
stock = { size = [100, 60, 20] }

# For the cable.
[[pocket]]
at = [50, 30]
size = [40, 24]
corner_radius = 6
depth = 5 # no deeper
`;

/** It gives a function like `test`, whose body gets a site with the first of `files` open. */
export function trials(kind) {
  const browser = launch(kind);
  after(async () => (await browser).close());
  return (name, files, body) => test(name, async () => {
    const site = await Site.start(await browser, files);
    try {
      await body(site);
    } catch (error) {
      console.log("The page says:", await site.text(".verdict, .tray, .notice, .transport p").catch(String));
      throw error;
    } finally {
      await site.close();
    }
  });
}
