// Draws one chart, and repaints it in place when its data change, so that it never blinks.

const PLOTLY_URL = "/pikelab-assets/plotly.min.js";
const CONFIG = { displayModeBar: false, showSendToCloud: false, scrollZoom: false, showTips: false };
const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
const OFF_SCREEN_DELAY_MS = 350;
const NARROW_PX = 400;
const GLYPHS = {
  circle: "●", square: "■", diamond: "◆", "triangle-up": "▲", "triangle-down": "▼",
  cross: "✚", x: "✖", pentagon: "⬟", hexagon: "⬢", star: "★",
};
const BORDERS = { solid: "solid", dash: "dashed", dot: "dotted" };

function loadPlotly() {
  window.pikelabPlotly ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: PLOTLY_URL });
    script.onload = () => resolve(window.Plotly);
    script.onerror = reject;
    document.head.append(script);
  });
  return window.pikelabPlotly;
}

function element(className, text = "") {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

function legendEntry({ name, patch, line, marker }) {
  const swatch = element("swatch");
  if (patch) {
    swatch.append(element("patch"));
    swatch.firstChild.style.background = patch;
  } else {
    if (line) {
      swatch.append(element("stroke"));
      swatch.firstChild.style.borderTop = `3px ${BORDERS[line.dash]} ${line.color}`;
    }
    swatch.append(element("glyph", GLYPHS[marker.symbol]));
    swatch.lastChild.style.color = marker.color;
  }
  const entry = element("entry");
  entry.append(swatch, element("name", name));
  return entry;
}

// Moving the traces alone takes a quarter of the time of a whole repaint, and serves where the axes stay.
async function paint(Plotly, plot, { data, layout }) {
  const kinds = data.map((trace) => [trace.type, trace.mode, trace.fill, Object.keys(trace)]);
  const outline = JSON.stringify([layout, kinds]);
  const movable = outline === plot.outline && data.every((trace) => trace.type === "scatter");
  plot.outline = outline;
  await (movable ? Plotly.animate(plot, { data }, AT_ONCE) : Plotly.react(plot, data, layout, CONFIG));
}

// On a phone, large type would leave no room for the plot.
function fitNarrow({ font, xaxis, yaxis, margin }) {
  font.size = 11;
  xaxis.title.font.size = yaxis.title.font.size = 12;
  Object.assign(margin, { l: 50, b: 40 });
}

async function draw(frame) {
  const Plotly = await loadPlotly();
  const plot = frame.querySelector(".plot");
  if (!plot.isConnected || !frame.size?.width) return;
  const { color, fontFamily } = getComputedStyle(frame);
  const figure = JSON.parse(frame.figure.replaceAll('"currentColor"', JSON.stringify(color)));
  Object.assign(figure.layout, frame.size);
  figure.layout.font.family = fontFamily;
  if (frame.size.width < NARROW_PX) fitNarrow(figure.layout);
  await paint(Plotly, plot, figure);
  if (!frame.listening) {
    frame.listening = true;
    plot.on("plotly_click", ({ points }) => frame.onPoint?.([points[0].x, points[0].y]));
  }
  frame.dispatchEvent(new Event("drawn", { bubbles: true }));
}

// One paint at a time for each chart. Charts out of sight wait, so that those in sight come first.
function schedule(frame) {
  const queue = () => {
    frame.painting = Promise.resolve(frame.painting).then(() => draw(frame)).catch(console.error);
  };
  clearTimeout(frame.timer);
  if (frame.inSight) queue();
  else frame.timer = setTimeout(() => loadPlotly().then(() => setTimeout(queue)), OFF_SCREEN_DELAY_MS);
}

function observe(frame, plot) {
  const resized = new ResizeObserver((entries) => {
    const { width, height } = entries.at(-1).contentRect;
    frame.size = { width: Math.floor(width), height: Math.floor(height) };
    schedule(frame);
  });
  const seen = new IntersectionObserver(
    (entries) => {
      frame.inSight = entries.at(-1).intersectionRatio > 0.2;
      if (frame.inSight && !plot.outline) schedule(frame);
    },
    { threshold: 0.2 },
  );
  return [resized, seen].map((observer) => (observer.observe(plot), observer));
}

export default function ({ data, parentElement, setTriggerValue }) {
  const frame = parentElement.querySelector(".pike-chart");
  const plot = frame.querySelector(".plot");
  frame.figure = data.figure;
  frame.onPoint = data.clickable ? (point) => setTriggerValue("clicked", point) : null;
  frame.dataset.key = data.key;
  frame.querySelector(".title").textContent = data.title;
  frame.querySelector(".legend").replaceChildren(...data.legend.map(legendEntry));
  plot.style.height = `${data.height}px`;
  plot.setAttribute("aria-label", data.title);
  loadPlotly();
  frame.observers ??= observe(frame, plot);
  schedule(frame);
  return () => {
    clearTimeout(frame.timer);
    frame.observers.forEach((observer) => observer.disconnect());
    window.Plotly?.purge(plot);
    frame.observers = frame.listening = plot.outline = null;
  };
}
