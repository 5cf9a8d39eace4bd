// A real VS Code in Chromium, worked by keyboard and mouse.
import { existsSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { startCodeServer } from "./code-server";

const VIEWPORT = { width: 1600, height: 1000 };
/** It only catches a hang. */
export const PATIENCE_MS = 120_000;
const EMPTY_SPOT_OF_STATUS_BAR = { x: 700, y: 8 };

/** These keep the browser off every network but loopback. */
const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function launchBrowser() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CRISK_CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("These tests need chromium on the PATH, or CRISK_CHROMIUM.");
  return chromium.launch({ executablePath, args: BROWSER_FLAGS });
}

/** Takes the options of `startCodeServer` too. The window is blank until `start`. */
export async function startEditor({ viewport = VIEWPORT, ...serverOptions } = {}) {
  const server = await startCodeServer(serverOptions);
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(PATIENCE_MS);
  return new Editor(server, browser, page);
}

class Editor {
  constructor(server, browser, page) {
    this.server = server;
    this.browser = browser;
    this.page = page;
    this.workspace = server.workspace;
    this.port = server.port;
    this.url = `http://127.0.0.1:${server.port}/?folder=${encodeURIComponent(server.workspace)}`;
  }

  async start() {
    await this.page.goto(this.url);
    await this.page.getByRole("treeitem", { name: "mice.crisk" }).waitFor();
    return this;
  }

  /** A preview's page. */
  panel(index = 0) {
    return this.page.locator("iframe.webview.ready").nth(index).contentFrame().frameLocator("#active-frame");
  }

  /** The box at the top of the window, where commands and paths are typed. */
  get input() {
    return this.page.locator(".quick-input-box input");
  }

  async pick(text, row = text) {
    await this.input.fill(text);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: row }).first().click();
  }

  async command(name) {
    // Takes the focus out of any preview first.
    await this.page.locator(".statusbar").click({ position: EMPTY_SPOT_OF_STATUS_BAR });
    await this.page.keyboard.press("F1");
    await this.pick(`>${name}`, name);
  }

  async open(path) {
    await this.command("View: Focus First Editor Group");
    await this.command("Go to File...");
    await this.pick(path, basename(path));

    const group = this.page.locator(".editor-group-container.active");
    await group.locator(".tab.active", { hasText: basename(path) }).waitFor();
    await group.locator(".view-line").first().waitFor();
  }

  word(text) {
    return this.page.locator(".editor-instance .view-line span span", { hasText: text }).first();
  }

  /** Types over a word of the study. */
  async retype(word, text) {
    // A hover left open would cover the word.
    await this.page.mouse.move(0, 0);
    await this.page.locator(".monaco-hover:visible").waitFor({ state: "detached" });

    // On a busy machine a double click is taken for two single ones.
    await this.word(word).click();
    await this.page.keyboard.press("Control+d");
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Escape");
  }

  /** Moves the pointer up onto the target, and gives the hover. */
  async hover(target) {
    const { x, y, width, height } = await target.boundingBox();
    await this.page.mouse.move(x + width / 2, y + 60);
    await this.page.mouse.move(x + width / 2, y + height / 2, { steps: 6 });
    return this.page.locator(".monaco-hover:visible");
  }

  screenshot(path) {
    return this.page.screenshot({ path, animations: "disabled" });
  }

  async stop() {
    await this.browser.close();
    await this.server.stop();
  }
}
