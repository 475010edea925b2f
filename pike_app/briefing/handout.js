// The handout's page: Explore's sentence, numbers and board, looked up among frames that were solved beforehand.

const NO_RANGES = "The numbers are for a typical stock; only the named rules have ranges. With spawning near the line, your rule may not be safe.";

const { starts, first, families } = JSON.parse(document.getElementById("rules").textContent);
const root = document.querySelector(".pike-panel");
const chooser = add(add(root, "label", "starts", "Start from"), "select");
const headline = headlineIn(root);
const board = boardIn(root, { move, release });
const ranges = add(root, "p", "ranges"); // Below the board, which on a phone must come early and hold still.
const fault = add(root, "p");
const unpacked = [];
let start, frames, shown, axes;

// A family's frames as text, by their limits. Each is parsed only when it is shown.
async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  const lines = text.split("\n").map((line) => line.split("\t"));
  return new Map(lines.map(([limits, frame]) => [JSON.parse(limits).join(), frame]));
}

function show() {
  headline.show(shown, shown !== axes);
  set(ranges, {}, shown === start.frame ? start.ranges : start.ranges && NO_RANGES);
  board.show(shown.board, axes.board, shown.board.limits, start.ruler);
  chooser.selectedIndex = shown === start.frame ? starts.indexOf(start) : starts.length;
}

function move(position, length) {
  const limits = shown.board.limits.map((limit, place) => (place === position ? length : limit)).join();
  if (!frames?.has(limits)) return;
  shown = limits === start.frame.board.limits.join() ? start.frame : JSON.parse(frames.get(limits));
  show();
}

function release() {
  axes = shown;
  show();
}

async function choose(chosen) {
  start = chosen;
  shown = chosen.frame;
  frames = null;
  release();
  try {
    const family = await (unpacked[chosen.family] ??= unpack(families[chosen.family]));
    if (start === chosen) frames = family;
  } catch {
    fault.textContent = "This browser is too old to move the limits. You can still choose a rule above.";
  }
  set(root, { "data-ready": Boolean(frames) });
}

for (const { name, rule } of starts) add(chooser, "option", "", `${name}: ${rule}`);
add(chooser, "option", "", "Your own limits").disabled = true;
chooser.addEventListener("change", () => choose(starts[chooser.selectedIndex]));
choose(starts[first]);
