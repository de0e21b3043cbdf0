// The core's printable page, taken apart to be shown in the workbench's own style.

export type Block =
  | { kind: "lines"; lines: string[] }
  | { kind: "warning" | "code"; text: string }
  | { kind: "table"; caption: string; headings: string[]; rows: string[][] }
  | { kind: "charts"; drawings: string[] };

export interface Section {
  heading: string;
  blocks: Block[];
}

function table(it: HTMLTableElement): Block {
  const [headings = [], ...rows] = [...it.rows].map((row) => [...row.cells].map((cell) => cell.textContent.trim()));
  return { kind: "table", caption: it.caption?.textContent ?? "", headings, rows };
}

function block(element: Element): Block | undefined {
  const text = element.textContent;
  const inner = element.querySelector("table");
  const drawings = [...element.querySelectorAll("figure > svg")].map((it) => new XMLSerializer().serializeToString(it));
  // The model's text is in the editor already.
  if (element.matches("script, .paper, .listing") || element.querySelector(".listing")) return undefined;
  if (element.matches(".warning")) return { kind: "warning", text };
  if (element.matches("pre")) return { kind: "code", text };
  if (inner) return table(inner);
  if (drawings.length > 0) return { kind: "charts", drawings };
  return text.trim() === "" ? undefined : { kind: "lines", lines: [text] };
}

/** The first is under the page's title. Those that are only charts come last, after the figures. */
export function sections(page: string): Section[] {
  const all: Section[] = [];
  // A parsed document runs no script and loads nothing.
  for (const element of new DOMParser().parseFromString(page, "text/html").body.children) {
    if (element.matches("h1, h2")) {
      all.push({ heading: element.textContent, blocks: [] });
      continue;
    }
    const [blocks, next] = [all.at(-1)?.blocks ?? [], block(element)];
    const last = blocks.at(-1);
    if (last?.kind === "lines" && next?.kind === "lines") last.lines.push(...next.lines);
    else if (next) blocks.push(next);
  }
  const isDrawn = ({ blocks }: Section): number => Number(blocks.every((it) => it.kind === "charts"));
  const [first, rest] = [all.slice(0, 1), all.slice(1).filter((it) => it.blocks.length > 0)];
  return [...first, ...rest.sort((a, b) => isDrawn(a) - isDrawn(b))];
}
