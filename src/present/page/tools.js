// Gives each table, text and figure its buttons: to copy it, to save it and to edit its names.
// It follows handout.js.

// If the action gives a text, the button shows that for a moment.
function button(label, action) {
  const element = make("button", { type: "button", textContent: label });
  element.addEventListener("click", async () => {
    element.textContent = (await new Promise((resolve) => resolve(action())).catch(() => "@failed@")) ?? label;
    setTimeout(() => (element.textContent = label), 1500);
  });
  return element;
}

const copier = (action) => button("@copy@", async () => (await action(), "@copied@"));
const toolbar = (...children) => make("div", { className: "tools" }, ...children);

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
    copier(() => copyFigure(svg)),
    button("@png@", () => savePng(svg)),
    button("@svg@", () => saveSvg(svg)),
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
all(".wide > table").forEach((table) => table.parentNode.before(toolbar(copier(() => copyTable(table)))));
all("pre:not(.warning)").forEach((pre) => pre.before(toolbar(copier(() => copyText(pre)))));
all("figure").forEach(equip);
all("h1, .wide caption").forEach((title) => Object.assign(title, { contentEditable: true, spellcheck: false }));
const links = all("h2").map((heading, at) => {
  heading.id = `section${at + 1}`;
  const link = make("a", { href: `#${heading.id}` }, heading.textContent);
  heading.append(choice(heading));
  return link;
});
document.querySelector("h1").after(toolbar(button("@print@", () => print()), ...links));
