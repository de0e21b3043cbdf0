// Copying and saving, as the printable page does them.

import * as handout from "../../../src/present/page/handout.js";

export { copyFigure, copyTable, savePng, saveSvg } from "../../../src/present/page/handout.js";

/** Throws if the browser refuses. */
export function copyText(text: string | HTMLElement): void {
  handout.copyText(typeof text === "string" ? Object.assign(document.createElement("pre"), { textContent: text }) : text);
}

export function download(name: string, content: BlobPart): void {
  handout.download(name, new Blob([content]));
}
