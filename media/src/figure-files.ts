// Saves a figure as a picture. Both kinds come from the SVG of an export, so they do not follow the editor's theme.
import type { Figure } from "../../server/src/report/document";
import { figureSvg } from "../../server/src/report/export/svg";
import { editor } from "./editor";
import { element } from "./elements";

/** Printed 5 inches wide, this is over 400 dots an inch. */
const PNG_SCALE = 4;

export function saveSvg(figure: Figure): void {
  editor.postMessage({ kind: "save", name: `${figure.id}.svg`, content: figureSvg(figure) });
}

export async function savePng(figure: Figure): Promise<void> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(figureSvg(figure))}`;
  await image.decode();

  const canvas = element("canvas");
  canvas.width = PNG_SCALE * image.width;
  canvas.height = PNG_SCALE * image.height;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);

  const [, content] = canvas.toDataURL("image/png").split(",");
  editor.postMessage({ kind: "save", name: `${figure.id}.png`, content, base64: true });
}
