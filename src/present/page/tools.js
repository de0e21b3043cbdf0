// Gives each table, text and figure its buttons: to copy it, to save it and to edit its names.

const PNG_SCALE = 3;
// Browsers refuse a larger canvas.
const [MOST_PIXELS, LONGEST_SIDE] = [16e6, 16000];

function make(name, properties, ...children) {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

// If the action gives a text, the button shows that for a moment.
function button(label, action) {
  const element = make("button", { type: "button", textContent: label });
  element.addEventListener("click", async () => {
    element.textContent = (await new Promise((resolve) => resolve(action())).catch(() => "@failed@")) ?? label;
    setTimeout(() => (element.textContent = label), 1500);
  });
  return element;
}

const toolbar = (...children) => make("div", { className: "tools" }, ...children);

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
  return isDone ? "@copied@" : "@failed@";
}

// A word processor gets no style sheet, so each cell bears its own.
function copyTable(table) {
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

function copyText(pre) {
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

function save(svg, blob, extension) {
  const title = svg.querySelector("[data-role=title]").textContent || document.title;
  const name = title.replace(/[\s\\/:*?"<>|]+/g, " ").trim().slice(0, 80);
  const link = make("a", { href: URL.createObjectURL(blob), download: `${name}.${extension}`, hidden: true });
  document.body.append(link);
  link.click();
  link.remove();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// A field that changes a text of a drawing, which shrinks rather than leave its room.
function field(text) {
  const input = make("input", { value: text.textContent });
  const { role, size, room } = text.dataset;
  input.addEventListener("input", () => {
    text.textContent = input.value;
    if (!room) return;
    text.setAttribute("font-size", size);
    text.setAttribute("font-size", size * Math.min(1, room / text.getComputedTextLength()));
  });
  return make("label", {}, { title: "@title@", x: "@x@", y: "@y@" }[role] ?? "@label@", input);
}

function equip(figure) {
  const svg = figure.querySelector("svg");
  const editor = make("div", { className: "tools editor", hidden: true }, "@more@");
  const fields = new Map();
  const open = (text) => {
    for (const each of [...svg.querySelectorAll("[data-role]"), text]) {
      if (!fields.has(each)) fields.set(each, editor.appendChild(field(each)));
    }
    editor.hidden = false;
    fields.get(text).control.focus();
  };
  svg.addEventListener("click", ({ target }) => target.matches("text.name") && open(target));
  const buttons = [
    button("@copy@", () =>
      navigator.clipboard.write([new ClipboardItem({ "image/png": png(svg) })]).then(() => "@copied@")),
    button("@png@", async () => save(svg, await png(svg), "png")),
    button("@svg@", () => save(svg, new Blob([source(svg)], { type: "image/svg+xml" }), "svg")),
    button("@edit@", () => void (editor.hidden ? open(svg.querySelector("[data-role]")) : (editor.hidden = true))),
  ];
  figure.prepend(toolbar(...buttons), editor);
}

// Whether the section is printed. It runs up to the next heading.
function choice(heading) {
  const box = make("input", { type: "checkbox", checked: !heading.classList.contains("unprinted") });
  const apply = () => {
    let part = heading;
    do part.classList.toggle("unprinted", !box.checked);
    while ((part = part.nextElementSibling) && part.localName !== "h2");
  };
  box.addEventListener("change", apply);
  apply();
  return make("label", { className: "tools" }, box, "@printed@");
}

const all = (selector) => [...document.querySelectorAll(selector)];
all(".wide > table").forEach((table) => table.parentNode.before(toolbar(button("@copy@", () => copyTable(table)))));
all("pre:not(.warning)").forEach((pre) => pre.before(toolbar(button("@copy@", () => copyText(pre)))));
all("figure").forEach(equip);
all("h1, .wide caption").forEach((title) => Object.assign(title, { contentEditable: true, spellcheck: false }));
const links = all("h2").map((heading, at) => {
  heading.id = `section${at + 1}`;
  const link = make("a", { href: `#${heading.id}` }, heading.textContent);
  heading.append(choice(heading));
  return link;
});
document.querySelector("h1").after(toolbar(button("@print@", () => print()), ...links));
