// Writes labels on a chart so that none covers another.

class Labeller {
  /** @param {Chart} chart */
  constructor(chart) {
    this.chart = chart;
    /** @type {number[][]} */
    this.taken = [];
  }

  /** @param {number[]} at Pixels to keep clear. */
  reserve(at) {
    this.taken.push(at);
  }

  /**
   * Beside a marker.
   * @param {string} text
   * @param {number[]} at
   * @param {string} colour
   * @param {{bold?: boolean, side?: number}} how The right is tried first, or the left if -1.
   */
  beside(text, [x, y], colour, {bold = true, side = 1} = {}) {
    const reach = bold ? 0.57 * textWidth(text, 11) + 16 : 0.5 * textWidth(text, 11) + 6;
    const places = [[x + side * reach, y], [x - side * reach, y], [x, y + 17], [x, y - 17]];
    return places.some((at) => this.tryAt(text, at, 0, colour, bold));
  }

  /**
   * Along the longest of some lines, as near as may be to a share of its length.
   * @param {string} text
   * @param {number[][][]} lines
   * @param {{colour: string, share: number, bold?: boolean, away?: number}} how The label stands
   *     `away` pixels to the right of the line's direction.
   */
  along(text, lines, {colour, share, bold = false, away = 0}) {
    const visible = lines.map((line) => line.filter((at) => this.chart.holds(at)));
    const line = visible.reduce((a, b) => (b.length > a.length ? b : a), []);
    /** @type {number[]} */
    const order = d3.range(1, line.length - 1);
    order.sort((a, b) => Math.abs(a - share * line.length) - Math.abs(b - share * line.length));
    return order.some((i) => {
      const [from, to] = [line[Math.max(i - 2, 0)], line[Math.min(i + 2, line.length - 1)]];
      const slope = Math.atan2(to[1] - from[1], to[0] - from[0]);
      const angle = ((slope + 2.5 * Math.PI + 0.01) % Math.PI) - Math.PI / 2 - 0.01;
      const at = [line[i][0] - away * Math.sin(slope), line[i][1] + away * Math.cos(slope)];
      return this.tryAt(text, at, angle, colour, bold);
    });
  }

  /** @type {(text: string, at: number[], angle: number, colour: string, bold: boolean) => boolean} */
  tryAt(text, [x, y], angle, colour, bold) {
    const half = (textWidth(text, 11) * (bold ? 1.13 : 1)) / 2;
    /** @type {number[][]} */
    const spots = [...d3.range(-half, half, 8), half].map((/** @type {number} */ along) =>
      [x + along * Math.cos(angle), y + along * Math.sin(angle)]);
    const isFree = (/** @type {number[]} */ [u, v]) =>
      this.chart.holds([u - 6, v - 6]) && this.chart.holds([u + 6, v + 6]) &&
      this.taken.every((other) => Math.hypot(other[0] - u, other[1] - v) > 14);
    if (!spots.every(isFree)) return false;
    this.taken.push(...spots);
    const place = `translate(${x.toFixed(1)},${y.toFixed(1)})rotate(${(angle * 180) / Math.PI})`;
    // A halo alone would let a line show through as a minus sign, in place of a decimal point.
    this.chart.front.append('rect').attr('x', -half - 2).attr('y', -6.5).attr('width', 2 * half + 4)
        .attr('height', 13).attr('rx', 4).attr('fill', '#fff').attr('opacity', 0.92)
        .attr('transform', place);
    this.chart.text(text, [0, 0], 'middle', colour).attr('font-size', 11)
        .attr('font-weight', bold ? 600 : null).attr('transform', place);
    return true;
  }
}
