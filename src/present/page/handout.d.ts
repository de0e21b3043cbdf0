// Those that copy fail if the browser refuses.

export function copyTable(table: HTMLTableElement): void;
export function copyText(pre: HTMLElement): void;
export function copyFigure(svg: SVGSVGElement): Promise<void>;
export function savePng(svg: SVGSVGElement): Promise<void>;
export function saveSvg(svg: SVGSVGElement): void;
export function download(name: string, blob: Blob): void;
