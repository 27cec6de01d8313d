// Builds each plot: its buttons, its panels and its legend.

const panels = [];
const markButtons = [];

function button(text, label, onclick) {
  return element("button", { type: "button", textContent: text, title: label, ariaLabel: label, onclick });
}

function swatch(look) {
  const canvas = element("canvas", { width: 72, height: 36, className: "swatch", ariaHidden: "true" });
  const pen = canvas.getContext("2d");
  pen.scale(3, 3);
  if (look.fill) {
    pen.fillStyle = look.fill;
    pen.fillRect(2, 1, 20, 10);
  }
  if (look.dash) paintLine(pen, [1, 23], [6, 6], look.colour, look.dash);
  if (look.marker) paintMarker(pen, look.marker, 15, 6, look.radius ?? 3.6, look.colour, !look.hollow);
  return canvas;
}

function legend(plot) {
  const drawn = new Set();
  for (const panel of plot.panels) for (const point of panel.index) drawn.add(points.source[point]);
  const entries = [...drawn].sort((a, b) => a - b).map((number) => {
    const source = sources[number];
    const entry = element("button", { type: "button", onclick: (event) => pick(number, event.shiftKey) });
    entry.tabIndex = -1; // the table of sources does the same, once for all plots
    entry.append(swatch(source), source.anchor ? `${source.name} (anchor)` : source.name);
    listeners.push(() => {
      entry.ariaPressed = String(picked.has(number));
      entry.hidden = !source.named && !picked.has(number);
    });
    return entry;
  });
  const others = [...drawn].filter((number) => !sources[number].named).length;
  const ofOthers = { label: `others (${counted(others, "source")})`, marker: "o", radius: 2.2, colour: data.colours.others };
  const labelled = (key) => element("span", {}, swatch(key), key.label);
  const keys = [...(others ? [ofOthers] : []), ...plot.keys].map(labelled);
  const bars = plot.panels.flatMap((panel) => panel.meshes).flatMap((mesh) => {
    if (mesh.steps.length) return [element("span", {}, `${mesh.label}:`), ...mesh.steps.map(labelled)];
    const bar = element("i", { className: "colours" });
    bar.style.background = `linear-gradient(to right, ${mesh.stops.join(", ")})`;
    return element("span", {}, `${mesh.label}: ${short(mesh.limits[0], 2)}`, bar, short(mesh.limits[1], 2));
  });
  return element("div", { className: "legend" }, ...entries, ...keys, ...bars);
}

function toggleMarking() {
  marking = !marking;
  document.body.classList.toggle("marking", marking);
  for (const one of markButtons) one.ariaPressed = String(marking);
}

for (const figure of document.querySelectorAll("figure[data-plot]")) {
  const plot = data.plots[figure.dataset.plot];
  const own = plot.panels.map((panel) => new Panel(panel, figure.querySelector("figcaption").textContent));
  const marks = button("Mark", "Mark points: click one, or drag a box", toggleMarking);
  marks.ariaPressed = "false";
  markButtons.push(marks);
  const tools = [
    button("+", "Zoom in", () => own.forEach((panel) => panel.zoomBy(2))),
    button("−", "Zoom out", () => own.forEach((panel) => panel.zoomBy(1 / 2))),
    button("Reset", "Reset the view", () => own.forEach((panel) => panel.show(panel.home))),
    marks,
  ];
  figure.prepend(
    element("div", { className: "tools screen" }, ...tools),
    element("div", { className: own.length > 1 ? "panels several" : "panels" }, ...own.map((panel) => panel.canvas)),
    legend(plot),
  );
  panels.push(...own);
}

const sight = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    target.panel.inSight = isIntersecting;
    if (isIntersecting && target.panel.stale) target.panel.refresh();
  }
}, { rootMargin: "200px" });
const sizes = new ResizeObserver((entries) => entries.forEach(({ target }) => target.panel.refresh()));
for (const { canvas } of panels) {
  sight.observe(canvas);
  sizes.observe(canvas);
}
listeners.push(() => panels.forEach((panel) => panel.refresh()));

function paintForPrint(printing) {
  for (const panel of panels) {
    panel.printing = printing;
    panel.refresh();
  }
}
addEventListener("beforeprint", () => paintForPrint(true));
addEventListener("afterprint", () => paintForPrint(false));
matchMedia("print").addEventListener("change", (query) => paintForPrint(query.matches));
addEventListener("scroll", hideTip, { passive: true });
