// A server in a folder of its own, and a browser on its page.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import puppeteer from "puppeteer-core";

export const CHECKOUT = resolve(import.meta.dirname, "../../../../..");
const COMMAND = process.env.STEPMACRO ?? join(CHECKOUT, "target/debug/stepmacro");
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 120_000);

export const fixture = (path) => readFileSync(join(CHECKOUT, path), "utf8");

function onThePath(...names) {
  const found = process.env.PATH.split(delimiter).flatMap((folder) => names.map((it) => join(folder, it))).find(existsSync);
  assert(found, `${names[0]} is not on the PATH`);
  return found;
}

export function launch(kind = "chrome") {
  const args = ["--enable-unsafe-swiftshader", "--disable-quic", "--disable-component-update", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  return puppeteer.launch(kind === "chrome"
    ? { executablePath: onThePath("chromium"), args }
    : { browser: "firefox", executablePath: onThePath("firefox", "firefox-esr"), extraPrefsFirefox: { "webgl.force-enabled": true } });
}

export class Site {
  folder = mkdtempSync(join(tmpdir(), "stepmacro-"));
  /** What the page has thrown, and each address outside the server that it has asked for. */
  faults = [];

  /** `files` are written by name, and the first is opened if `opens`. */
  static async start(browser, files = {}, opens = Object.keys(files).length > 0) {
    const site = new Site();
    Object.entries(files).forEach(([name, text]) => site.write(name, text));
    site.file = opens ? [Object.keys(files)[0]] : [];
    await site.serve(0);
    site.context = await browser.createBrowserContext();
    await site.open();
    return site;
  }

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  read(name) {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** The standard output of the command line. */
  run(...words) {
    return execFileSync(COMMAND, words, { cwd: this.folder, encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  }

  async serve(port = new URL(this.address).port) {
    const env = { ...process.env, STEPMACRO_HOME: join(this.folder, "home") };
    this.server = spawn(COMMAND, ["serve", ...this.file, "--port", port, "--no-open"], { cwd: this.folder, env, stdio: ["ignore", "pipe", "ignore"] });
    [this.address] = await once(createInterface(this.server.stdout), "line");
  }

  async stop() {
    if (this.server.kill("SIGKILL")) await once(this.server, "exit");
  }

  /** In a new tab. */
  async open(address = this.address) {
    const page = (this.page = await this.context.newPage());
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (it) => this.faults.push(String(it)));
    page.on("request", (it) => /^(data:|blob:|about:|file:|http:\/\/127\.0\.0\.1:)/.test(it.url()) || this.faults.push(it.url()));
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(address);
    await page.waitForSelector("header");
  }

  async close() {
    await this.context.close();
    await this.stop();
    rmSync(this.folder, { recursive: true });
    assert.deepEqual(this.faults, []);
  }

  /** The enabled control whose name is `words`, or else starts so. */
  async control(words, kinds = "button, a, summary, tr") {
    return this.page.waitForFunction((words, kinds) => {
      const all = [...document.querySelectorAll(kinds)].filter((it) => it.checkVisibility() && !it.disabled);
      const name = (it) => (it.ariaLabel ?? it.labels?.[0]?.textContent ?? it.querySelector("b")?.textContent ?? it.textContent).trim();
      return all.find((it) => name(it) === words) ?? all.find((it) => name(it).startsWith(`${words} `));
    }, { polling: 50 }, words, kinds);
  }

  async click(words) {
    await (await this.control(words)).click();
  }

  field(words) {
    return this.control(words, "input, select, textarea");
  }

  async value(words) {
    return (await this.field(words)).evaluate((it) => it.value);
  }

  /** Types over what the field holds, key by key. */
  async type(words, text) {
    await (await this.field(words)).evaluate((it) => (it.focus(), it.select()));
    await (text === "" ? this.page.keyboard.press("Backspace") : this.page.keyboard.type(text));
  }

  async choose(words, value) {
    assert.deepEqual(await (await this.field(words)).select(value), [value]);
  }

  text(query) {
    return this.page.$$eval(query, (all) => all.map((it) => it.textContent).join("\n"));
  }

  async shows(query, words) {
    const has = (query, words) => [...document.querySelectorAll(query)].some((it) => it.textContent.includes(words));
    await this.page.waitForFunction(has, { polling: 50 }, query, words);
  }

  /** The word of the verdict, once there is one. */
  async verdict() {
    await this.page.waitForSelector(".verdict:not(.waiting)");
    return this.text(".verdict b");
  }

  async passes() {
    assert.equal(await this.verdict(), "Verified", await this.text(".tray"));
  }

  /** Drops files of the folder on the page. */
  async drop(...names) {
    await this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      files.forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
      document.body.dispatchEvent(Object.assign(new Event("drop", { bubbles: true, cancelable: true }), { dataTransfer }));
    }, names.map((it) => [it, this.read(it)]));
  }

  /** The name and the text of the file that a button gives. */
  async download(words) {
    await this.page.evaluate(() => {
      const address = URL.createObjectURL;
      globalThis.taken = new Promise((take) => {
        URL.createObjectURL = (blob) => {
          URL.createObjectURL = address;
          HTMLAnchorElement.prototype.click = async function () {
            take([this.download, await blob.text()]);
          };
          return address(blob);
        };
      });
    });
    await this.click(words);
    return this.page.evaluate(() => globalThis.taken);
  }

  async description() {
    await this.click("Program");
    const [, text] = await this.download("Download description");
    await this.click("Part");
    return text;
  }
}
