// Copies and saves tables, texts and figures, for a page and for the workbench.

const PNG_SCALE = 3;
// Browsers refuse a larger canvas.
const [MOST_PIXELS, LONGEST_SIDE] = [16e6, 16000];

function make(name, properties, ...children) {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

// Unlike navigator.clipboard, this needs no permission for a page that is a local file.
function copy(html, text) {
  const fill = (event) => {
    event.clipboardData.setData("text/html", html);
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isDone = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!isDone) throw new Error("copying was refused");
}

// A word processor gets no style sheet, so each cell bears its own.
export function copyTable(table) {
  const rows = [...table.rows].map((row) => [...row.cells]);
  // A spreadsheet must not take a model's text for a formula.
  const inert = (cell) => {
    const text = cell.textContent.trim().replace(/\s+/g, " ");
    return /^(=|[+\-@].*[(|!])/.test(text) ? `'${text}` : text;
  };
  const plain = (cell) => {
    const copied = make(cell.localName, { textContent: inert(cell) });
    copied.style.cssText = `border:1px solid #000;padding:1pt 4pt;text-align:${getComputedStyle(cell).textAlign}`;
    return copied;
  };
  const copied = make("table", { border: 1 }, ...rows.map((cells) => make("tr", {}, ...cells.map(plain))));
  copied.style.borderCollapse = "collapse";
  return copy(copied.outerHTML, rows.map((cells) => cells.map(inert).join("\t")).join("\n"));
}

export function copyText(pre) {
  const copied = make("pre", { innerHTML: pre.innerHTML });
  const twins = copied.querySelectorAll("span");
  pre.querySelectorAll("span").forEach((span, at) => {
    const { color, fontWeight } = getComputedStyle(span);
    Object.assign(twins[at].style, { color, fontWeight });
  });
  copied.style.cssText = "font-family:'Courier New',monospace;font-size:9pt";
  return copy(copied.outerHTML, pre.textContent);
}

const source = (svg) => new XMLSerializer().serializeToString(svg);

async function png(svg) {
  const image = make("img", { src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source(svg))}` });
  await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject }));
  const { width, height } = svg.viewBox.baseVal;
  const scale = Math.min(PNG_SCALE, Math.sqrt(MOST_PIXELS / width / height), LONGEST_SIDE / Math.max(width, height));
  const canvas = make("canvas", { width: width * scale, height: height * scale });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

export function download(name, blob) {
  const link = make("a", { href: URL.createObjectURL(blob), download: name, hidden: true });
  document.body.append(link);
  link.click();
  link.remove();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function save(svg, blob, extension) {
  const title = svg.querySelector("[data-role=title]")?.textContent || document.title;
  download(`${title.replace(/[\s\\/:*?"<>|]+/g, " ").trim().slice(0, 80)}.${extension}`, blob);
}

export const copyFigure = (svg) => navigator.clipboard.write([new ClipboardItem({ "image/png": png(svg) })]);
export const savePng = async (svg) => save(svg, await png(svg), "png");
export const saveSvg = (svg) => save(svg, new Blob([source(svg)], { type: "image/svg+xml" }), "svg");
