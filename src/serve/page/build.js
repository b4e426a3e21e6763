// Bundles the page into ../built, which is committed so that Cargo needs no Node.
// With --check it writes nothing, and fails if that folder is out of date.

import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const { outputFiles } = await build({
  entryPoints: { page: "main.tsx", carver: "view/carver.ts" },
  outdir: "../built",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  external: ["node:*"],
  legalComments: "none",
  write: false,
});
const libraries = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);
const licences = libraries.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);
const files = new Map(outputFiles.map((it) => [basename(it.path), Buffer.from(it.contents)]));
files.set("manifold.wasm", readFileSync("node_modules/manifold-3d/manifold.wasm"));
files.set("licences.txt", Buffer.from(licences.join("\n\n")));

for (const [name, bytes] of files) {
  if (bytes.equals(readFileSync(`../built/${name}`, { flag: "a+" }))) continue;
  if (process.argv.includes("--check")) {
    console.error(`src/serve/built/${name} is out of date: run \`npm run build\` in src/serve/page`);
    process.exitCode = 1;
  } else {
    writeFileSync(`../built/${name}`, bytes);
  }
}
