// Names in a column on the left and cells on the right. Qualifiers arc on the far left, and contents on the far right.

const WIDTH = 680;
const ROW = 56;
const HEIGHT = 46;
const NAME = { x: 62, width: 310 };
const CELL = { x: 470, width: 160 };
const SIGNS = { live: "●", freed: "✕", taken: "✕", moved: "→" };

function shape(parent, tag, attributes, text = "") {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

// Shortens the text until it fits. The box's tooltip has all of it.
function label(parent, className, x, y, text, room) {
  const node = shape(parent, "text", { class: className, x, y }, text);
  const characters = [...text];
  for (let length; characters.length > 1 && (length = node.getComputedTextLength()) > room; ) {
    characters.length = Math.max(1, Math.min(characters.length - 1, Math.floor((characters.length * room) / length)));
    node.textContent = characters.join("") + "…";
  }
  return node;
}

function box(parent, className, lane, y, { tag, tooltip, halo, radius }) {
  const group = shape(parent, "g", { class: className, transform: `translate(${lane.x} ${y})` });
  const outline = { width: lane.width, height: HEIGHT, rx: radius };
  shape(group, "title", {}, tooltip);
  if (halo) shape(group, "rect", { class: "halo", ...outline });
  shape(group, "rect", { class: "box", ...outline });
  shape(group, "text", { class: "tag", x: lane.width - 10, y: 18, "text-anchor": "end" }, tag);
  return group;
}

function drawName(parent, name, y) {
  const heading = name.value === null ? name.text : `${name.text} = ${name.value}`;
  const type = name.type ?? "";
  const style = { tag: name.dead ? "dead" : "", tooltip: `${heading}\n${type}`, radius: 10 };
  const group = box(parent, name.dead ? "name dead" : "name", NAME, y, style);
  const width = label(group, "label", 12, 19, heading, NAME.width - 86).getComputedTextLength();
  if (name.fresh) shape(group, "path", { class: "diamond", d: `M${width + 24} 9 l5 5.5 -5 5.5 -5 -5.5 z` });
  label(group, "detail", 12, 36, type, NAME.width - 22);
}

function drawCell(parent, cell, y) {
  const state = cell.state === "live" && cell.owning ? "owning" : cell.state;
  const tooltip = `cell ${cell.id}, ${state}: ${cell.text}`;
  const style = { tag: `${SIGNS[cell.state]} ${state}`, tooltip, halo: cell.touched, radius: 3 };
  const group = box(parent, `cell ${cell.state}`, CELL, y, style);
  label(group, "detail", 10, 18, `cell ${cell.id}`, CELL.width / 2);
  label(group, "content", 10, 37, cell.text, CELL.width - 20);
}

// From a side of a box, round to the same side of another. Longer arcs swing wider.
function arc(parent, kind, x, side, from, to) {
  const swing = x + side * Math.min(72, 26 + (9 * Math.abs(from - to)) / ROW);
  const [start, end] = [from + HEIGHT / 2 - 8, to + HEIGHT / 2 + 8];
  shape(parent, "path", { class: `arrow ${kind}`, d: `M${x} ${start} C${swing} ${start} ${swing} ${end} ${x} ${end}` });
}

// Arrows into one cell fan out along its side, so that their tips stay apart.
function pointers(parent, sources, cellY) {
  const [from, to] = [NAME.x + NAME.width, CELL.x];
  const gap = Math.min(10, (HEIGHT - 12) / sources.length);
  sources.forEach(({ kind, y }, index) => {
    const [start, end] = [y + HEIGHT / 2, cellY + HEIGHT / 2 + (index - (sources.length - 1) / 2) * gap];
    const d = `M${from} ${start} C${from + 50} ${start} ${to - 56} ${end} ${to - 9} ${end} H${to - 1}`;
    shape(parent, "path", { class: `arrow ${kind}`, d });
  });
}

function arrowsOf(node) {
  const captured = node.captured.filter(id => !node.direct.includes(id));
  return [...node.direct.map(id => ({ id, kind: "direct" })), ...captured.map(id => ({ id, kind: "captured" }))];
}

// A cell stands beside the first name that leads to it, if there is room.
function placeCells(cells, incoming, top) {
  const places = new Map();
  let free = top;
  const wish = cell => incoming.find(arrow => arrow.id === cell.id)?.y;
  const unnamedLast = [...cells].sort((one, other) => (wish(one) ?? 1e9) - (wish(other) ?? 1e9));
  for (const cell of unnamedLast) {
    places.set(cell.id, Math.max(free, wish(cell) ?? 0));
    free = places.get(cell.id) + ROW;
  }
  return places;
}

function drawDiagram(svg, parent, frame) {
  parent.replaceChildren();
  const top = frame.hiddenNames || frame.hiddenCells ? 28 : 8;
  const note = (lane, text) => shape(parent, "text", { class: "detail", x: lane.x, y: 16 }, text);
  if (frame.hiddenNames) note(NAME, `${frame.hiddenNames} older not shown`);
  if (frame.hiddenCells) note(CELL, `${frame.hiddenCells} more not shown`);
  if (!frame.names.length) note(NAME, "no names yet");
  if (!frame.cells.length) note(CELL, "no cells yet");

  const nameY = new Map(frame.names.map((name, row) => [name.id, top + row * ROW]));
  const incoming = frame.names.flatMap(name => arrowsOf(name).map(arrow => ({ ...arrow, y: nameY.get(name.id) })));
  const cellY = placeCells(frame.cells, incoming, top);
  for (const name of frame.names) {
    drawName(parent, name, nameY.get(name.id));
    for (const id of name.reaches.filter(id => nameY.has(id))) {
      arc(parent, "qualifier", NAME.x - 1, -1, nameY.get(name.id), nameY.get(id));
    }
  }
  for (const cell of frame.cells) {
    drawCell(parent, cell, cellY.get(cell.id));
    pointers(parent, incoming.filter(arrow => arrow.id === cell.id), cellY.get(cell.id));
    for (const { id, kind } of arrowsOf(cell).filter(arrow => cellY.has(arrow.id))) {
      arc(parent, kind, CELL.x + CELL.width + 1, 0.85, cellY.get(cell.id), cellY.get(id));
    }
  }
  const bottom = Math.max(top + 2 * ROW, ...nameY.values(), ...cellY.values()) + ROW;
  svg.setAttribute("viewBox", `0 0 ${WIDTH} ${bottom}`);
}
