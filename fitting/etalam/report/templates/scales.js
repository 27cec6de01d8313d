// Scales and their ticks. A view is an axis's two ends after `forward`, where the scale is linear.

const LINEAR_PART = 2 / 3; // of a decade: the length from 0 to 1 on the scale that is logarithmic beyond ±1
const SCALES = {
  linear: { forward: (value) => value, back: (place) => place },
  log: { forward: (value) => (value > 0 ? Math.log10(value) : -Infinity), back: (place) => 10 ** place },
  symlog: {
    forward: (value) =>
      Math.abs(value) <= 1 ? value * LINEAR_PART : Math.sign(value) * (LINEAR_PART + Math.log10(Math.abs(value))),
    back: (place) =>
      Math.abs(place) <= LINEAR_PART ? place / LINEAR_PART : Math.sign(place) * 10 ** (Math.abs(place) - LINEAR_PART),
  },
};

function evenTicks(low, high, most) {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * [1, 2, 5, 10].find((factor) => (high - low) / (factor * power) <= most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

function decadeTicks(low, high, most) {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const stride = Math.ceil(Math.log10(high / low) / most);
  const factors = 3 * Math.log10(high / low) <= most ? [1, 2, 5] : [1];
  const found = [];
  for (let power = first; power <= last; power++) {
    if (power % stride === 0) found.push(...factors.map((factor) => factor * 10 ** power));
  }
  return found.filter((value) => value >= low && value <= high);
}

function ticks(scale, view, most) {
  const [low, high] = view.map(SCALES[scale].back).sort((a, b) => a - b);
  let found = [];
  if (scale === "log") found = decadeTicks(low, high, most);
  if (scale === "symlog") {
    const beyondOne = (from, to) => (to > 1 ? decadeTicks(Math.max(1, from), to, most) : []);
    found = [...beyondOne(-high, -low).map((value) => -value), ...(low < 0 && high > 0 ? [0] : []), ...beyondOne(low, high)];
  }
  return found.length >= 3 ? found : evenTicks(low, high, most);
}
