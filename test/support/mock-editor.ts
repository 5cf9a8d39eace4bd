// The built preview in a plain page, with VS Code's part mocked: its colours, its saved state and its messages.

/** Light Modern and Dark Modern. */
const COLOURS = {
  foreground: ["#3b3b3b", "#cccccc"],
  descriptionForeground: ["#616161", "#9d9d9d"],
  "editor-background": ["#ffffff", "#1f1f1f"],
  "panel-border": ["#e5e5e5", "#2b2b2b"],
  focusBorder: ["#005fb8", "#0078d4"],
  "button-background": ["#005fb8", "#0078d4"],
  "button-foreground": ["#ffffff", "#ffffff"],
  "button-secondaryBackground": ["#e5e5e5", "#313131"],
  "button-secondaryForeground": ["#3b3b3b", "#cccccc"],
  "textLink-foreground": ["#005fb8", "#4daafc"],
  "dropdown-background": ["#ffffff", "#313131"],
  "dropdown-foreground": ["#3b3b3b", "#cccccc"],
  "dropdown-border": ["#cecece", "#3c3c3c"],
  "input-background": ["#ffffff", "#313131"],
  "input-foreground": ["#3b3b3b", "#cccccc"],
  "input-border": ["#cecece", "#3c3c3c"],
  "editorWarning-foreground": ["#bf8803", "#cca700"],
  "editorError-foreground": ["#e51400", "#f14c4c"],
  "progressBar-background": ["#005fb8", "#0078d4"],
  "list-hoverBackground": ["#f2f2f2", "#2a2d2e"],
};

function blankPage(theme) {
  const variables = Object.entries(COLOURS).map(
    ([name, pair]) => `--vscode-${name}: ${pair[Number(theme === "dark")]};`,
  );
  const style = `:root { ${variables.join(" ")} } body { margin: 0; font: 13px system-ui, sans-serif; }`;
  return `<!doctype html><style>${style}</style><body class="vscode-${theme}"></body>`;
}

/** Runs in the page. What the page sends piles up in `sent`, and what it saves is `state`. */
function mockEditor(state) {
  const throughJson = (value) => JSON.parse(JSON.stringify(value));
  Object.assign(globalThis, { state, sent: [] });
  // A blank page is no secure context, and so lacks this.
  Object.assign(crypto, { randomUUID: () => String(Math.random()) });
  globalThis.acquireVsCodeApi = () => ({
    postMessage: (message) => globalThis.sent.push(throughJson(message)),
    getState: () => globalThis.state,
    setState: (changed) => (globalThis.state = throughJson(changed)),
  });
}

export async function openPage(browser, { viewport = { width: 545, height: 800 }, theme = "light", state } = {}) {
  const page = await browser.newPage({ viewport });
  page.on("pageerror", (error) => console.error(error));
  await page.setContent(blankPage(theme));
  await page.evaluate(mockEditor, state);
  await page.addStyleTag({ path: "dist/preview.css" });
  await page.addScriptTag({ path: "dist/preview.js" });
  return page;
}

/** `report` is as `toWire` gives it. It goes through JSON, as in the editor. */
export async function showReport(page, report, { name = "study.crisk", status = {}, shown = {} } = {}) {
  const message = {
    uri: `file:///${name}`,
    pinned: false,
    status: { errors: [], outdated: false, onCommand: [], ...status },
    shown: { report, key: name, complete: true, ...shown },
  };
  const deliver = (json) => dispatchEvent(new MessageEvent("message", { data: JSON.parse(json) }));
  await page.evaluate(deliver, JSON.stringify(message));
}

/** What sticks out past the page's right edge. */
export function overflowIn(page) {
  return page.evaluate(() => {
    const edge = document.documentElement.clientWidth;
    const wide = [...document.querySelectorAll("table, p, button, select, figure, .answer")].filter(
      (element) => element.getBoundingClientRect().right > edge || element.scrollWidth > element.clientWidth + 1,
    );
    return wide.map((element) => `${element.tagName} ${element.ariaLabel ?? element.textContent.slice(0, 40)}`);
  });
}
