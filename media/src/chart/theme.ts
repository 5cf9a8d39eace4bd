// The colours and font of the editor's theme, as a canvas needs them.

export interface Theme {
  name: "light" | "dark";
  text: string;
  background: string;
  grid: string;
  minorGrid: string;
  frame: string;
  font: string;
}

const FAINT_LINES = { grid: "#88888848", minorGrid: "#8888881c", frame: "#888888" };
const HIGH_CONTRAST_LINES = { grid: "#88888899", minorGrid: "#88888844", frame: "#888888" };

export function currentTheme(): Theme {
  const { classList } = document.body;
  const style = getComputedStyle(document.body);
  const isLight = classList.contains("vscode-light") || classList.contains("vscode-high-contrast-light");
  return {
    name: isLight ? "light" : "dark",
    text: style.color,
    background: style.getPropertyValue("--vscode-editor-background") || "transparent",
    ...(classList.contains("vscode-high-contrast") ? HIGH_CONTRAST_LINES : FAINT_LINES),
    font: style.fontFamily,
  };
}

export function onThemeChange(action: () => void): void {
  new MutationObserver(action).observe(document.body, { attributeFilter: ["class", "data-vscode-theme-id"] });
}
