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
   * @type {(text: string, at: number[], colour: string) => void}
   */
  beside(text, [x, y], colour) {
    const reach = textWidth(text, 11) / 2 + 14;
    const places = [[x + reach, y], [x - reach, y], [x, y + 17], [x, y - 17]];
    places.some((at) => this.tryAt(text, at, 0, colour, true));
  }

  /**
   * Along the longest of some lines, as near as may be to a share of its length.
   * @param {string} text
   * @param {number[][][]} lines
   * @param {{colour: string, share: number, bold?: boolean, shift?: (at: number[]) => number}} how
   *     `shift` is higher on the side where the label should stand; without it, it is on the line.
   */
  along(text, lines, {colour, share, bold = false, shift}) {
    const visible = lines.map((line) => line.filter((at) => this.chart.holds(at)));
    const line = visible.reduce((a, b) => (b.length > a.length ? b : a), []);
    /** @type {number[]} */
    const order = d3.range(1, line.length - 1);
    order.sort((a, b) => Math.abs(a - share * line.length) - Math.abs(b - share * line.length));
    return order.some((i) => {
      const [from, to] = [line[Math.max(i - 2, 0)], line[Math.min(i + 2, line.length - 1)]];
      const slope = Math.atan2(to[1] - from[1], to[0] - from[0]);
      const angle = ((slope + 2.5 * Math.PI + 0.01) % Math.PI) - Math.PI / 2 - 0.01;
      const sides = [10, -10].map((away) =>
        [line[i][0] + away * Math.sin(angle), line[i][1] - away * Math.cos(angle)]);
      if (!shift) return this.tryAt(text, line[i], angle, colour, bold);
      return this.tryAt(text, sides[shift(sides[0]) >= shift(sides[1]) ? 0 : 1], angle, colour, bold);
    });
  }

  /** @type {(text: string, at: number[], angle: number, colour: string, bold: boolean) => boolean} */
  tryAt(text, [x, y], angle, colour, bold) {
    const half = (textWidth(text, 11) * (bold ? 1.1 : 1)) / 2;
    /** @type {number[][]} */
    const spots = d3.range(-half, half + 4, 8).map((/** @type {number} */ along) =>
      [x + along * Math.cos(angle), y + along * Math.sin(angle)]);
    const isFree = (/** @type {number[]} */ [u, v]) =>
      this.chart.holds([u - 6, v - 6]) && this.chart.holds([u + 6, v + 6]) &&
      this.taken.every((other) => Math.hypot(other[0] - u, other[1] - v) > 13);
    if (!spots.every(isFree)) return false;
    this.taken.push(...spots);
    this.chart.text(text, [0, 0], 'middle', colour).attr('font-size', 11)
        .attr('font-weight', bold ? 600 : null).attr('stroke', '#fff').attr('stroke-width', 3.5)
        .attr('stroke-opacity', 0.85).attr('stroke-linejoin', 'round').attr('paint-order', 'stroke')
        .attr('transform', `translate(${x.toFixed(1)},${y.toFixed(1)})rotate(${(angle * 180) / Math.PI})`);
    return true;
  }
}
