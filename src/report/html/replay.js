// Plays the recorded moves over the diagram. The position counts moves, and its fraction is how
// far the next transaction has come on its way.

const MOST_DOTS = 5;
const [diagram, play, back, forward, speed, slider, readout, totals] =
  ["diagram", "play", "back", "forward", "speed", "position", "status", "totals"].map((id) => document.getElementById(id));

const moves = [];
for (const entry of diagram.dataset.moves.split(" ")) {
  const [block, transaction, time] = entry.split(",");
  const before = moves[moves.length - 1];
  moves.push({
    block: Math.abs(block),
    ends: block < 0,
    transaction: transaction || before.transaction,
    time: time || before.time,
  });
}

function add(parent, name, attributes, text = "") {
  const element = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return parent.appendChild(element);
}

const layer = add(diagram.querySelector("svg"), "g", { id: "transactions", "font-size": 11, "font-family": "sans-serif" });
const reported = diagram.querySelectorAll("text.count");
const colour = (transaction) => `hsl(${(transaction * 137.5) % 360} 70% 40%)`;

const places = new Map();
function place(block) {
  if (!places.has(block)) {
    const symbol = document.getElementById(`block${block}`);
    const { e: x, f: top } = symbol.transform.baseVal.getItem(0).matrix;
    const { height } = symbol.getBBox();
    places.set(block, { x, y: top + height / 2, top, bottom: top + height });
  }
  return places.get(block);
}

// After `done` moves: the block of each transaction in order of arrival, and the entries of each block.
const [blocks, entries] = [new Map(), new Map()];
let [done, ended] = [0, 0];
function settle(count) {
  if (count < done) {
    blocks.clear();
    entries.clear();
    done = ended = 0;
  }
  for (; done < count; done++) {
    const { block, transaction, ends } = moves[done];
    blocks.delete(transaction);
    entries.set(block, (entries.get(block) ?? 0) + 1);
    if (ends) ended++;
    else blocks.set(transaction, block);
  }
}

function route(from, to) {
  const end = place(to);
  if (!from) return [{ x: end.x, y: end.top }, end];
  const lane = document.getElementById(`jump${from}-${to}`);
  return [place(from), ...(lane ? Array.from(lane.points) : []), end];
}

function along(points, share) {
  const lengths = points.slice(1).map((to, at) => Math.hypot(to.x - points[at].x, to.y - points[at].y));
  let left = share * lengths.reduce((sum, length) => sum + length);
  for (const [at, length] of lengths.entries()) {
    const [from, to] = [points[at], points[at + 1]];
    if (left < length) {
      return { x: from.x + ((to.x - from.x) * left) / length, y: from.y + ((to.y - from.y) * left) / length };
    }
    left -= length;
  }
  return points[points.length - 1];
}

function drawWaiting(except) {
  const counts = new Map();
  for (const [transaction, block] of blocks) {
    if (transaction === except) continue;
    const ahead = counts.get(block) ?? 0;
    counts.set(block, ahead + 1);
    if (ahead >= MOST_DOTS) continue;
    const { x, bottom } = place(block);
    const dot = add(layer, "circle", { cx: x + 13 + 11 * ahead, cy: bottom + 8, r: 5, fill: colour(transaction) });
    add(dot, "title", {}, `@transaction@`);
  }
  for (const [block, count] of counts) {
    if (count <= MOST_DOTS) continue;
    const { x, bottom } = place(block);
    add(layer, "text", { x: x + 10 + 11 * MOST_DOTS, y: bottom + 12 }, `+${count - MOST_DOTS}`);
  }
}

// The report's counts give way to those of the replay.
function drawCounts(isReplaying) {
  const visibility = isReplaying ? "hidden" : "inherit";
  if ((reported[0]?.getAttribute("visibility") ?? "inherit") !== visibility) {
    for (const count of reported) count.setAttribute("visibility", visibility);
  }
  for (const [block, count] of entries) {
    const { x, top } = place(block);
    add(layer, "text", { id: `entries${block}`, x: x + 8, y: top - 5, fill: "#007a33", "font-weight": "bold" }, count);
  }
}

function drawMoving({ block, transaction }, share) {
  const { x, y } = along(route(blocks.get(transaction), block), share);
  add(layer, "circle", { id: "mover", cx: x, cy: y, r: 8, fill: colour(transaction), stroke: "#fff" });
}

let position = 0;
function show(wanted) {
  position = Math.max(0, Math.min(wanted, moves.length));
  settle(Math.floor(position));
  const moving = position > done ? moves[done] : null;
  layer.replaceChildren();
  drawCounts(position > 0);
  drawWaiting(moving?.transaction);
  if (moving) drawMoving(moving, position - done);
  const latest = moving ?? moves[done - 1];
  readout.value = latest
    ? `@move@`
    : "@before@";
  totals.value = `@totals@`;
  slider.value = done;
}

let timer = null;
function pause() {
  clearInterval(timer);
  timer = null;
  play.textContent = "@play@";
}

function start() {
  if (position === moves.length) show(0);
  let before = performance.now();
  timer = setInterval(() => {
    const now = performance.now();
    // A hidden tab gets few turns, and must not leap ahead.
    show(position + (Math.min(now - before, 100) / 1000) * speed.value);
    before = now;
    if (position === moves.length) pause();
  }, 16);
  play.textContent = "@pause@";
}

function stop(wanted) {
  pause();
  show(wanted);
}

back.addEventListener("click", () => stop(Math.ceil(position) - 1));
forward.addEventListener("click", () => stop(Math.floor(position) + 1));
// Paper has the report's counts.
addEventListener("beforeprint", () => stop(0));
play.addEventListener("click", () => (timer === null ? start() : pause()));
slider.addEventListener("input", () => show(Number(slider.value)));
slider.max = moves.length;
show(0);
