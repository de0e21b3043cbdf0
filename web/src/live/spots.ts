// Where the counts and the transactions go about each symbol of a drawing, in its own units.

import type { Picture } from "./types";

export interface Spot {
  x: number;
  y: number;
}

/** Its origin, and its outline and bounds about that. */
interface Shape extends Spot {
  outline: string;
  box: DOMRect;
}

type Label = Spot & { "text-anchor"?: "end" };

export interface Spots {
  symbol: Shape;
  entries: Label;
  /** For the first transactions, and for the number of the rest. */
  tokens: Spot[];
  more: Label;
  /** Hides what would show between them. */
  cover?: Spot & { width: number; height: number };
}

const PITCH = 17;
/** Between the channels of a group. */
const CHANNEL_PITCH = 27;

/** By the index of each place. The drawing must be in sight. */
export function measure(drawing: SVGSVGElement, picture: Picture): Shape[] {
  const [prefix, first] = picture === "blocks" ? ["block", 1] : ["node", 0];
  const symbols: Shape[] = [];
  for (const path of drawing.querySelectorAll<SVGPathElement>(`path[id^="${prefix}"]`)) {
    const { e: x, f: y } = path.transform.baseVal.getItem(0).matrix;
    symbols[Number(path.id.slice(prefix.length)) - first] = { x, y, outline: path.getAttribute("d") ?? "", box: path.getBBox() };
  }
  return symbols;
}

/** The count is beside the arrow into a block, and the transactions beside the arrow out of it. */
export function blockSpots(symbol: Shape): Spots {
  const { x, y, box } = symbol;
  const below = y + box.height + 10;
  return {
    symbol,
    entries: { x: x + 8, y: y - 3 },
    tokens: [0, 1, 2, 3].map((rank) => ({ x: x + 14 + PITCH * rank, y: below })),
    more: { x: x + 8 + PITCH * 4, y: below + 4 },
  };
}

/** The transactions are inside: one in each channel of a group, and a queue's first at its head. */
export function schemeSpots(symbol: Shape): Spots {
  const { x, y, box } = symbol;
  const isGroup = box.width === 44;
  const count = isGroup ? Math.round((box.height - 24) / CHANNEL_PITCH) + 1 : box.width > 50 ? 3 : 1;
  const spot = (_: unknown, rank: number): Spot => {
    const offset = rank - (count - 1) / 2;
    return isGroup ? { x, y: y + CHANNEL_PITCH * offset } : { x: x - PITCH * offset, y };
  };
  // Below a source's arrow stands the count of what follows, and an end has its name close below.
  const [isSource, isEnd, right] = [box.x + box.width > -box.x + 1, box.width < 20, x + box.x + box.width];
  const before: Label = { x: x + box.x - 3, y: y + 15, "text-anchor": "end" };
  return {
    symbol,
    entries: isEnd ? { x: right + 3, y: y + 4 } : isSource ? { x: right - 8, y: y - 17 } : before,
    tokens: Array.from({ length: count }, spot),
    cover: box.width > 50 ? { x: x + box.x + 1, y: y + box.y + 1, width: box.width - 2, height: box.height - 2 } : undefined,
    more: { x: x + box.x - 3, y: y - 7, "text-anchor": "end" },
  };
}
