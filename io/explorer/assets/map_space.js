// Carries a slice's cells into any plane of the map. The engine gave each cell its cutting speed
// and feed rate, so a place between cells only needs interpolating.

/** @type {(a: number, b: number, share: number, log: boolean) => number} */
function blend(a, b, share, log) {
  return log ? a * (b / a) ** share : a + (b - a) * share;
}

/** A slice's cells, unpacked. */
class Cells {
  /** @param {Slice} slice */
  constructor(slice) {
    this.slice = slice;
    this.columns = slice.speeds.length;
    this.rows = slice.feeds.length;
    this.fields = slice.fields.map((packed) => packed && unpackField(packed, slice));
    this.verdicts = unpackIntegers(slice.cellVerdicts, this.columns * this.rows);
  }

  /** @type {(quantity: number, cell: number) => number} */
  value(quantity, cell) {
    if (quantity === 0) return this.slice.speeds[cell % this.columns];
    if (quantity === 1) return this.slice.feeds[Math.floor(cell / this.columns)];
    return this.fields[quantity]?.values[cell] ?? NaN;
  }

  /** @type {(cell: number) => Row} With no digit that the packing has not kept. */
  row(cell) {
    const values = this.fields.map((field, quantity) => {
      const value = this.value(quantity, cell);
      if (Number.isNaN(value)) return null;
      if (!field || field.logarithmic) return value;
      const grain = 10 ** Math.ceil(Math.log10(3 * field.quantum));
      return Math.round(value / grain) * grain;
    });
    return {values, verdict: this.slice.verdicts[this.verdicts[cell]]};
  }

  /** @type {(quantity: number, place: number[]) => number} At a fractional column and row. */
  between(quantity, [u, v]) {
    const column = Math.max(0, Math.min(Math.floor(u), this.columns - 2));
    const row = Math.max(0, Math.min(Math.floor(v), this.rows - 2));
    const [logSpeed, logFeed] = this.slice.logarithmic;
    const [below, above] = [row, row + 1].map((at) => {
      const cell = at * this.columns + column;
      return blend(this.value(quantity, cell), this.value(quantity, cell + 1), u - column, logSpeed);
    });
    return blend(below, above, v - row, logFeed);
  }

  /** @type {(regime: Value[]) => number[]} Its fractional column and row. */
  placeOf(regime) {
    return [this.slice.speeds, this.slice.feeds].map((values, decision) => {
      const value = regime[decision];
      if (value === null) return NaN;
      const above = d3.bisect(values, value, 1, values.length - 1);
      const even = this.slice.logarithmic[decision] ? Math.log : Number;
      const [low, high] = [even(values[above - 1]), even(values[above])];
      return above - 1 + (even(value) - low) / (high - low);
    });
  }
}

class MapSpace {
  /**
   * @param {Cells} cells
   * @param {number[]} plane The quantities along x and y.
   * @param {Chart} chart
   */
  constructor(cells, plane, chart) {
    this.cells = cells;
    this.plane = plane;
    this.chart = chart;
  }

  /** @param {number[]} place A fractional column and row. */
  pixels(place) {
    if (Number.isNaN(place[0] + place[1])) return place;
    const [x, y] = this.plane.map((quantity) => this.cells.between(quantity, place));
    return this.chart.at(x, y);
  }

  /** @param {Value[]} regime */
  regimePixels(regime) {
    return this.pixels(this.cells.placeOf(regime));
  }

  /**
   * A line through regimes, straight between them in the cells' own spacing or in logarithms.
   * @param {number[][]} regimes
   */
  bentLine(regimes, log = false) {
    const pieces = 16;
    return regimes.slice(1).flatMap((to, i) => Array.from({length: pieces + 1}, (_, piece) =>
      this.regimePixels(to.map((end, k) => blend(regimes[i][k], end, piece / pieces, log)))));
  }

  /** The pixels of every cell. */
  centres() {
    const [x, y] = this.plane;
    return this.cells.verdicts.map((_, cell) =>
      this.chart.at(this.cells.value(x, cell), this.cells.value(y, cell)));
  }

  /** The edge of the window. */
  outline() {
    const [left, right] = d3.extent(this.cells.slice.speeds);
    const [low, high] = d3.extent(this.cells.slice.feeds);
    return this.bentLine([[left, low], [right, low], [right, high], [left, high], [left, low]], true);
  }

  /**
   * Where a surface is at least `level`.
   * @param {Float64Array} surface
   * @param {number} level
   * @returns {{area: string, lines: number[][][]}} The lines leave out the edges of the window and
   *     of the surface's gaps.
   */
  contour(surface, level) {
    const {columns, rows} = this.cells;
    const filled = surface.map((value) => (Number.isNaN(value) ? -1e30 : value));
    /** @type {number[][][]} */
    const rings = d3.contours().size([columns, rows]).contour(filled, level).coordinates.flat();
    let area = '';
    /** @type {number[][][]} */
    const lines = [];
    for (const ring of rings) {
      lines.push([]);
      // D3 puts a cell's middle at a half, and closes its rings half a cell outside the window.
      const points = ring.map(([u, v]) => {
        const place = [Math.min(Math.max(u - 0.5, 0), columns - 1),
          Math.min(Math.max(v - 0.5, 0), rows - 1)];
        const cell = Math.round(place[1]) * columns + Math.round(place[0]);
        const byGap = [-columns, -1, 1, columns].some((step) => Number.isNaN(surface[cell + step]));
        const at = this.pixels(place);
        if (byGap || u <= 0 || v <= 0 || u >= columns || v >= rows) lines.push([]);
        else lines[lines.length - 1].push(at);
        return at;
      });
      area += `${pathThrough(points)}z`;
    }
    return {area, lines: lines.filter((line) => line.length > 1)};
  }
}
