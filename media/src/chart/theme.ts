// The colours and font of the editor's theme, as a canvas needs them.

export interface Theme {
  name: "light" | "dark";
  text: string;
  grid: string;
  font: string;
}

const FAINT_GRID = "#88888833";
const HIGH_CONTRAST_GRID = "#88888888";

export function currentTheme(): Theme {
  const { classList } = document.body;
  const style = getComputedStyle(document.body);
  const isLight = classList.contains("vscode-light") || classList.contains("vscode-high-contrast-light");
  return {
    name: isLight ? "light" : "dark",
    text: style.color,
    grid: classList.contains("vscode-high-contrast") ? HIGH_CONTRAST_GRID : FAINT_GRID,
    font: style.fontFamily,
  };
}

export function onThemeChange(action: () => void): void {
  new MutationObserver(action).observe(document.body, { attributeFilter: ["class", "data-vscode-theme-id"] });
}
