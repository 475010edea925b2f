// Draws one chart with Plotly.react, so that a change repaints it in place and never blinks.

const PLOTLY_URL = "/pikelab-assets/plotly.min.js";
const CONFIG = { displayModeBar: false, showSendToCloud: false, scrollZoom: false, showTips: false };
const OFF_SCREEN_DELAY_MS = 350;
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

async function draw(frame) {
  const Plotly = await loadPlotly();
  const plot = frame.querySelector(".plot");
  if (!plot.isConnected || !plot.clientWidth) return;
  const { color, fontFamily } = getComputedStyle(frame);
  const figure = JSON.parse(frame.figure.replaceAll('"currentColor"', JSON.stringify(color)));
  Object.assign(figure.layout, { width: plot.clientWidth, height: plot.clientHeight });
  figure.layout.font.family = fontFamily;
  frame.drawnSize = `${plot.clientWidth}x${plot.clientHeight}`;
  await Plotly.react(plot, figure.data, figure.layout, CONFIG);
  if (!frame.listening) {
    frame.listening = true;
    plot.on("plotly_click", ({ points }) => frame.onPoint?.([points[0].x, points[0].y]));
  }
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

  // Charts that are out of sight wait, so that those in sight repaint first.
  clearTimeout(frame.timer);
  if (frame.inSight === false) frame.timer = setTimeout(() => draw(frame), OFF_SCREEN_DELAY_MS);
  else draw(frame);

  if (!frame.observers) {
    const resized = () => frame.drawnSize !== `${plot.clientWidth}x${plot.clientHeight}` && draw(frame);
    const seen = (entries) => (frame.inSight = entries.at(-1).intersectionRatio > 0.2);
    frame.observers = [new ResizeObserver(resized), new IntersectionObserver(seen, { threshold: 0.2 })];
    frame.observers.forEach((observer) => observer.observe(plot));
  }
  return () => {
    clearTimeout(frame.timer);
    frame.observers.forEach((observer) => observer.disconnect());
    window.Plotly?.purge(plot);
    frame.observers = frame.listening = null;
  };
}
