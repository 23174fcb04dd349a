// Moves between the frames, by buttons, keys, the slider and the address.

const byId = id => document.getElementById(id);
const trace = JSON.parse(byId("trace").textContent);
const lastStep = trace.frames.length - 1;
const printed = new TextEncoder().encode(trace.output);
const views = trace.files.map((file, index) => {
  return new SourceView(file.text, trace.errors.map(error => error.place).filter(place => place?.file === index));
});
let step = 0;
let timer = null;

function showVerdict() {
  const count = trace.errors.length;
  document.title = `${trace.files[0].path} - rt trace`;
  byId("title").textContent = trace.files[0].path;
  byId("verdict").className = count ? "rejected" : "accepted";
  byId("verdict").textContent = count ? `✕ rejected: ${count} error${count > 1 ? "s" : ""}` : "✓ accepted";
  byId("errors").hidden = !count;
  for (const [index, { text }] of trace.errors.entries()) {
    const end = text.indexOf("\n");
    byId("error-text").append(index ? "\n" : "", element("b", "", text.slice(0, end)), text.slice(end));
  }
}

// Code stands between backticks, and a backtick within it is doubled.
function showStory({ story, kind }) {
  const parts = story.split(/`((?:[^`]|``)+)`/);
  const nodes = parts.map((part, index) => (index % 2 ? element("code", "", part.replaceAll("``", "`")) : part));
  byId("story").replaceChildren(...nodes);
  byId("story").className = kind;
}

function showSource({ place, kill, inferred }) {
  const file = place?.file ?? 0;
  const pane = byId("source");
  if (pane.firstChild !== views[file].node) pane.replaceChildren(views[file].node);
  byId("file").textContent = file ? trace.files[file].path : "";
  const line = views[file].show(place, kill?.file === file ? kill : null);
  if (line && (line.offsetTop < pane.scrollTop || line.offsetTop + 48 > pane.scrollTop + pane.clientHeight)) {
    pane.scrollTop = line.offsetTop - pane.clientHeight / 3;
  }
  byId("inferred").style.visibility = inferred ? "" : "hidden";
  [byId("type").textContent, byId("effect").textContent] = inferred ?? ["", ""];
}

// Keeps the cell that the step touched in view, or else the newest name.
function showPicture(frame) {
  drawDiagram(byId("diagram"), byId("drawing"), frame);
  const pane = byId("picture");
  const subject = pane.querySelector(".halo") ?? [...pane.querySelectorAll(".name")].at(-1);
  if (!subject) return;
  const [inner, outer] = [subject.getBoundingClientRect(), pane.getBoundingClientRect()];
  pane.scrollTop += Math.min(0, inner.top - outer.top - 8) + Math.max(0, inner.bottom - outer.bottom + 8);
}

function show(wanted) {
  step = Math.max(0, Math.min(lastStep, wanted));
  const frame = trace.frames[step];
  showStory(frame);
  showSource(frame);
  showPicture(frame);
  byId("output").textContent = new TextDecoder().decode(printed.subarray(0, frame.printed));
  byId("output").scrollTop = byId("output").scrollHeight;
  byId("counter").textContent = `step ${step} of ${lastStep}${trace.frames[lastStep].kind === "cut" ? " (cut)" : ""}`;
  byId("slider").value = step;
  for (const id of ["first", "back"]) byId(id).ariaDisabled = step === 0;
  for (const id of ["next", "last"]) byId(id).ariaDisabled = step === lastStep;
  if (step === lastStep) pause();
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function go(wanted) {
  pause();
  show(wanted);
}

function play() {
  if (timer) return pause();
  if (step === lastStep) show(0);
  byId("play").textContent = "Pause";
  timer = setInterval(() => show(step + 1), 900);
}

const actions = { first: () => go(0), back: () => go(step - 1), next: () => go(step + 1), last: () => go(lastStep), play };
const keys = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last", p: "play", P: "play" };
const followAddress = () => go(location.hash === "#end" ? lastStep : parseInt(location.hash.slice(1)) || 0);

for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
addEventListener("keydown", event => {
  if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  actions[keys[event.key]]();
});
addEventListener("hashchange", followAddress);
byId("slider").max = lastStep;
byId("slider").addEventListener("input", event => go(Number(event.target.value)));
byId("printed").hidden = !trace.output;
showVerdict();
followAddress();
