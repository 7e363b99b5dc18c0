// A plot with two axes, in SVG that needs no style sheet.

/**
 * @typedef {object} Scale
 * @property {string} title
 * @property {number[]} domain
 * @property {boolean} [log]
 * @property {string} [colour]
 * @property {[at: number, text: string][]} [ticks] In place of round numbers.
 */

/** @typedef {{x: Scale, y: Scale, right?: Scale, height: number}} Layout */

const FONT = 'system-ui, "Segoe UI", Roboto, "DejaVu Sans", sans-serif';
const TEXT_RULER = document.createElement('canvas').getContext('2d');

/** @type {(text: string, size?: number) => number} */
function textWidth(text, size = 12) {
  if (!TEXT_RULER) return 0.6 * size * text.length;
  TEXT_RULER.font = `${size}px ${FONT}`;
  return TEXT_RULER.measureText(text).width;
}

/** @type {(text: string, width: number) => string} */
function shortened(text, width) {
  let kept = Math.min(text.length, 200);
  while (kept > 1 && textWidth(text.slice(0, kept)) > width) --kept;
  return kept < text.length ? `${text.slice(0, kept - 1)}…` : text;
}

/** @type {(scale: Scale, count: number) => [number, string][]} */
function ticksOf({domain: [low, high], log, ticks}, count) {
  if (ticks) return ticks;
  /** @type {number[]} */
  let values = d3.ticks(low, high, count);
  if (log && high > 3 * low) {
    /** @type {number[]} */
    const decades = d3.range(Math.floor(Math.log10(low)), Math.log10(high) + 1e-9);
    for (const factors of [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]]) {
      values = decades.flatMap((decade) => factors.map((factor) => factor * 10 ** decade))
          .filter((value) => value >= low && value <= high);
      if (values.length <= count + 1) break;
    }
    values = values.filter((_, i, all) => i % Math.ceil(all.length / (count + 1)) === 0);
  }
  return values.map((value) => [value, numberText(value, 9)]);
}

/**
 * A scale that holds the values with a little to spare; logarithmic if they span much.
 * @param {Measure} measure
 * @param {Value[]} values
 * @param {number} [logRatio]
 * @returns {Scale}
 */
function scaleFor(measure, values, logRatio = 30) {
  const [low = 0, high = 1] = d3.extent(values);
  const title = titleOf(measure);
  if (low > 0 && high > logRatio * low) {
    const spare = (high / low) ** 0.05;
    return {title, log: true, domain: [low / spare, high * spare]};
  }
  const spare = 0.05 * (high - low > 1e-6 * Math.abs(high) ? high - low : Math.abs(high) || 1);
  return {title, domain: [low - spare, high + spare]};
}

class Chart {
  /**
   * @param {string} id
   * @param {number} width
   * @param {Layout} layout
   */
  constructor(id, width, {x, y, right, height}) {
    const yTicks = ticksOf(y, height / 60);
    const rightTicks = right ? ticksOf(right, height / 60) : [];
    /** @type {(scale: Scale, ticks: [number, string][]) => number} */
    const margin = (scale, ticks) =>
      Math.max(16, ...ticks.map(([, text]) => textWidth(text))) + (scale.title ? 32 : 12);
    this.box = {left: margin(y, yTicks), right: width - (right ? margin(right, rightTicks) : 22),
      top: 10, bottom: height - 44};
    const {left, top, bottom} = this.box;
    /** @type {(scale: Scale, range: number[]) => D3} */
    const pixels = (scale, range) => (scale.log ? d3.scaleLog : d3.scaleLinear)(scale.domain, range);
    this.x = pixels(x, [left, this.box.right]);
    this.y = pixels(y, [bottom, top]);
    this.right = right && pixels(right, [bottom, top]);
    /** @type {Map<string, Style>} */
    this.legend = new Map();

    this.svg = d3.create('svg').attr('width', width).attr('height', height)
        .attr('font-family', FONT).attr('font-size', 12).attr('fill', INK);
    const outline = `M${left},${top}H${this.box.right}V${bottom}H${left}z`;
    this.svg.append('clipPath').attr('id', `${id}-clip`).append('path').attr('d', outline);
    const clipped = () => this.svg.append('g').attr('clip-path', `url(#${id}-clip)`);
    this.back = clipped();
    this.grid = this.svg.append('g');
    this.marks = clipped();
    drawPath(this.svg, outline, {colour: '#9aa4b0', width: 1});
    this.front = this.svg.append('g');
    this.drawX(x);
    this.drawY(y, yTicks, false);
    if (right) this.drawY(right, rightTicks, true);
  }

  /** @param {Scale} scale */
  drawX(scale) {
    const {left, right, top, bottom} = this.box;
    for (const [value, text] of ticksOf(scale, (right - left) / 75)) {
      this.gridLine(`M${this.x(value)},${top}V${bottom + 4}`, !scale.ticks);
      this.text(text, [this.x(value), bottom + 15], 'middle', MUTED);
    }
    this.text(scale.title, [(left + right) / 2, bottom + 35], 'middle', INK).attr('class', 'x-title');
  }

  /** @type {(scale: Scale, ticks: [number, string][], onRight: boolean) => void} */
  drawY(scale, ticks, onRight) {
    const {left, right, top, bottom} = this.box;
    for (const [value, text] of ticks) {
      const y = (onRight ? this.right : this.y)(value);
      this.gridLine(`M${left - 4},${y}H${right}`, !onRight && !scale.ticks);
      this.text(text, [onRight ? right + 7 : left - 7, y], onRight ? 'start' : 'end',
          scale.colour ?? MUTED);
    }
    const x = onRight ? this.svg.attr('width') - 10 : 9;
    this.text(shortened(scale.title, bottom), [0, 0], 'middle', scale.colour ?? INK)
        .attr('class', 'y-title').attr('transform', `translate(${x},${(top + bottom) / 2})rotate(-90)`);
  }

  /** @type {(path: string, shown: boolean) => void} */
  gridLine(path, shown) {
    if (shown) drawPath(this.grid, path, {colour: INK, width: 1}).attr('opacity', 0.07);
  }

  /** @type {(text: string, at: number[], anchor: string, colour: string) => D3} */
  text(text, [x, y], anchor, colour) {
    return this.front.append('text').attr('x', x).attr('y', y).attr('dy', '0.35em')
        .attr('text-anchor', anchor).attr('fill', colour).text(text);
  }

  /** @param {number[]} at Pixels. */
  holds([x, y]) {
    const {left, right, top, bottom} = this.box;
    return x > left - 0.5 && x < right + 0.5 && y > top - 0.5 && y < bottom + 0.5;
  }

  /** @type {(x: Value, y: Value) => number[]} Pixels; NaN where a value is missing. */
  at(x, y) {
    return x === null || y === null ? [NaN, NaN] : [this.x(x), this.y(y)];
  }

  /**
   * @param {number[][]} points The line breaks at NaN.
   * @param {Style} style
   * @param {string} [label] For the legend.
   */
  line(points, style, label) {
    if (label) this.legend.set(label, style);
    return drawPath(this.marks, pathThrough(points), style);
  }

  /**
   * @param {number[]} at
   * @param {Style} style
   * @param {string} [label]
   */
  point(at, style, label) {
    if (!this.holds(at)) return;
    if (label) this.legend.set(label, style);
    drawSymbol(this.front, at, style);
  }

  /** @type {(from: number, to: number, style: Style, label: string) => void} Between x pixels. */
  band(from, to, style, label) {
    this.legend.set(label, style);
    drawPath(this.back, `M${from},${this.box.top}H${to}V${this.box.bottom}H${from}z`, style);
  }

  /**
   * @param {number} x A pixel.
   * @param {Style} style
   * @param {string} [label]
   */
  rule(x, style, label) {
    this.line([[x, this.box.top], [x, this.box.bottom]], style, label);
  }
}

/** @param {number[][]} points */
function pathThrough(points) {
  let path = '';
  let command = 'M';
  for (const [x, y] of points) {
    const known = Number.isFinite(x + y);
    if (known) path += `${command}${x.toFixed(1)},${y.toFixed(1)}`;
    command = known ? 'L' : 'M';
  }
  return path;
}
