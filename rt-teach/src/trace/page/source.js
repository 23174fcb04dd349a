// The source, with syntax colours and marks. The user's text only ever becomes text nodes.

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\]|\\[^])*"|[\p{L}\p{N}_]+/gu;
const KEYWORD = /^(val|def|type|import|if|else|while|new|not|reset|shift|rust|fresh|any|own|self)$/;

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function colourOf(token) {
  if (token[0] === "/") return "comment";
  if (/^(["\d]|true$|false$)/.test(token)) return "literal";
  if (/^(free|take|move|swap)$/.test(token)) return "killer";
  if (KEYWORD.test(token)) return "keyword";
  return /^[A-Z]/.test(token) ? "typename" : "";
}

// Places count bytes of UTF-8, and strings here count units of UTF-16.
function indexOfEachByte(text) {
  const indices = [];
  let index = 0;
  for (const character of text) {
    const point = character.codePointAt(0);
    const bytes = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    for (let byte = 0; byte < bytes; byte++) indices.push(index);
    index += character.length;
  }
  indices.push(index);
  return indices;
}

class SourceView {
  constructor(text, errorPlaces) {
    this.text = text;
    this.indices = indexOfEachByte(text);
    this.colours = Array(text.length).fill("");
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      this.colours.fill(colourOf(token), index, index + token.length);
    }
    this.errors = errorPlaces.map(place => this.mark("wrong", place));
    this.node = element("div", "");
    this.marked = [];
    let start = 0;
    this.lines = text.replace(/\n$/, "").split("\n").map((content, index) => {
      const line = { start, end: start + content.length, node: this.node.appendChild(element("div", "line")) };
      line.node.dataset.number = index + 1;
      start = line.end + 1;
      this.paint(line, []);
      return line;
    });
  }

  mark(className, place) {
    return { className, start: this.indices[place.start], end: this.indices[place.end] };
  }

  paint(line, marks) {
    const all = [...this.errors, ...marks].filter(mark => overlaps(mark, line));
    const indent = this.text.slice(line.start, line.end).search(/\S|$/);
    const runs = [];
    for (let index = line.start; index < line.end; index++) {
      const here = index < line.start + indent ? [] : all.filter(mark => mark.start <= index && index < mark.end);
      const className = [this.colours[index], ...here.map(mark => mark.className)].join(" ");
      if (runs.at(-1)?.className !== className) runs.push({ className, text: "" });
      runs.at(-1).text += this.text[index];
    }
    line.node.className = "line";
    line.node.replaceChildren();
    for (const run of runs) line.node.append(element("span", run.className, run.text));
  }

  // Gives the first line of the current place.
  show(now, kill) {
    const marks = [now && this.mark("now", now), kill && this.mark("kill", kill)].filter(Boolean);
    const stale = this.marked;
    this.marked = this.lines.filter(line => marks.some(mark => overlaps(mark, line)));
    for (const line of new Set([...stale, ...this.marked])) this.paint(line, marks);
    const first = now && this.marked.find(line => overlaps(marks[0], line));
    first?.node.classList.add("current");
    return first?.node;
  }
}

function overlaps(one, other) {
  return one.start < other.end && other.start < one.end;
}
