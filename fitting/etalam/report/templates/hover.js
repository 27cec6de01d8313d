"use strict";
const data = JSON.parse(document.getElementById("points").textContent);
const unpack = (text, Type) => new Type(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer);
const numbers = unpack(data.numbers, Float32Array);
const tip = document.getElementById("tip");
const ring = document.getElementById("ring");
const REACH = 14; // pixels

function describe(point) {
  const [source, flag, T, p, rho, deviation] = numbers.subarray(6 * point, 6 * point + 6);
  const short = (value, digits) => (Number.isFinite(value) ? Number(value.toPrecision(digits)) : "–");
  return [
    `${data.sources[source]}, row ${data.rows[point]}`,
    `${short(T, 5)} K, ${short(p / 1e6, 5)} MPa, ${short(rho, 5)} kg/m³`,
    `deviation ${short(deviation, 3)} %`,
    data.flags[flag] && `left out: ${data.flags[flag]}`,
  ].filter(Boolean).join("\n");
}

function hide() {
  tip.style.display = ring.style.display = "none";
}

for (const image of document.querySelectorAll("img[data-figure]")) {
  const figure = data.figures[image.dataset.figure];
  const at = unpack(figure.at, Uint16Array);
  const points = unpack(figure.point, Uint32Array);
  const show = (event) => {
    const box = image.getBoundingClientRect();
    let best = null;
    for (let i = 0; i < points.length; i++) {
      const x = box.left + (at[2 * i] / 65535) * box.width;
      const y = box.top + (at[2 * i + 1] / 65535) * box.height;
      const distance = Math.hypot(x - event.clientX, y - event.clientY);
      if (distance < (best ? best.distance : REACH)) best = { distance, x, y, point: points[i] };
    }
    if (!best) return hide();
    tip.textContent = describe(best.point);
    tip.style.display = ring.style.display = "block";
    ring.style.left = `${best.x}px`;
    ring.style.top = `${best.y}px`;
    tip.style.left = "0";
    tip.style.left = `${Math.max(4, Math.min(best.x + 12, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${Math.min(best.y + 12, innerHeight - tip.offsetHeight - 4)}px`;
  };
  image.addEventListener("pointermove", show);
  image.addEventListener("click", show);
  image.addEventListener("mouseleave", hide);
}
addEventListener("scroll", hide, { passive: true });
