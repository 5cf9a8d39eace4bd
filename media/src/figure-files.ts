// A figure as a picture to save or copy. All come from the SVG of an export, so they do not follow the editor's theme.
import type { Figure } from "../../server/src/report/document";
import { figureSvg } from "../../server/src/report/export/svg";
import { editor } from "./editor";
import { element } from "./elements";

/** Dots to a CSS pixel. For a journal's column, the first is over 600 dots an inch. */
const PNG_SCALE = { saved: 6.5, copied: 2 };
/** No side of a PNG is longer, since a browser gives nothing for a canvas that is too large. */
const MOST_DOTS = 8000;

export const svgAddress = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

async function painted(svg: string, wantedScale: number): Promise<HTMLCanvasElement> {
  const image = new Image();
  image.src = svgAddress(svg);
  await image.decode();

  const scale = Math.min(wantedScale, MOST_DOTS / Math.max(image.width, image.height));
  const canvas = element("canvas");
  canvas.width = Math.round(scale * image.width);
  canvas.height = Math.round(scale * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

export function saveSvg(name: string, svg: string): void {
  editor.postMessage({ kind: "save", name: `${name}.svg`, content: svg });
}

export async function savePng(name: string, svg: string): Promise<void> {
  const canvas = await painted(svg, PNG_SCALE.saved);
  const [, content] = canvas.toDataURL("image/png").split(",");
  editor.postMessage({ kind: "save", name: `${name}.png`, content, base64: true });
}

/** False where the page may not write to the clipboard. */
export async function copyPicture(figure: Figure): Promise<boolean> {
  const canvas = await painted(figureSvg(figure, "slide"), PNG_SCALE.copied);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) return false;

  try {
    await navigator.clipboard.write([new ClipboardItem({ [png.type]: png })]);
    return true;
  } catch {
    return false;
  }
}
