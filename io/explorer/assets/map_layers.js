// What is drawn on the map.

// Contour levels are round numbers near these quantiles of the cells, so that they lie well apart.
const EVEN_LEVELS = [0.08, 0.25, 0.42, 0.58, 0.75, 0.92];
const HILL_LEVELS = [0.15, 0.35, 0.54, 0.71, 0.86, 0.965];
const HOLLOW_LEVELS = [0.015, 0.06, 0.14, 0.27, 0.45, 0.68];

// A power law spans many decades in one window, but tools are run to lives of this many minutes.
const USEFUL_MINUTES = [0.3, 10_000];

/** @type {(field: Field, shares: number[], useful: number[]) => number[]} */
function contourLevels(field, shares, [least, most]) {
  const all = field.values.filter(Number.isFinite).sort();
  const preferred = all.filter((value) => value >= least && value <= most);
  const sorted = preferred.length > all.length / 20 ? preferred : all;
  if (!(sorted[sorted.length - 1] - sorted[0] > 1e-3 * Math.abs(sorted[0]))) return [];
  const rough = [0, ...shares, 1].map((share) => sorted[Math.floor(share * (sorted.length - 1))]);
  const levels = shares.map((_, i) => {
    const [before, level, after] = rough.slice(i, i + 3);
    const gap = Math.min(level - before, after - level, field.logarithmic ? level / 2 : Infinity);
    const step = gap > 0 ? d3.tickStep(0, gap, 2) : NaN;
    return Number((Math.round(level / step) * step).toPrecision(6));
  });
  return [...new Set(levels.filter(Number.isFinite))];
}

class MapPainter {
  /**
   * @param {Atlas} atlas
   * @param {MapSpace} space
   */
  constructor(atlas, space) {
    this.atlas = atlas;
    this.space = space;
    this.chart = space.chart;
    this.slice = space.cells.slice;
    this.labeller = new Labeller(space.chart);
    /** @type {string[]} */
    this.unlabelled = [];

    // A plane of the feed rate shows more than the window.
    const outline = pathThrough(space.outline());
    this.chart.back.append('rect').attr('width', '100%').attr('height', '100%').attr('fill', '#eef0f3');
    drawPath(this.chart.back, outline, {colour: '#c9cfd6', width: 1, fill: '#fff'});
    this.bands = this.chart.back.append('g');
    this.underHatch = this.chart.back.append('g');
    this.forbidden = this.chart.back.append('g').attr('opacity', 0.62);
    this.chart.marks.append('clipPath').attr('id', 'map-window').append('path').attr('d', outline);
    const inWindow = this.chart.marks.append('g').attr('clip-path', 'url(#map-window)');
    this.thin = inWindow.append('g');
    this.thick = inWindow.append('g');
  }

  /** @type {(parent: D3, name: string, lines: number[][][], style: Style) => void} */
  stroke(parent, name, lines, style) {
    drawPath(parent, lines.map(pathThrough).join(''), {...style, fill: 'none'})
        .attr('data-layer', name);
  }

  /** The optimum and the peak. They come first, as labels are given room in the order of drawing. */
  landmarks() {
    const marks = /** @type {const} */ (['peak', 'optimum']).flatMap((name) =>
      rowsOf(this.slice[name], this.slice).map((row) =>
        ({name, at: this.space.regimePixels(row.values)})));
    for (const {at} of marks) this.labeller.reserve(at);
    for (const {name, at} of marks) this.chart.point(at, STYLES[name], say(name));
    for (const {name, at} of marks.reverse()) {
      const isPeak = name === 'peak'; // The characteristic line leaves it to the right.
      this.labeller.beside(say(name), at, isPeak ? INDIGO : INK, {side: isPeak ? -1 : 1});
    }
  }

  limits() {
    
    this.slice.rooms.forEach((packed, limit) => {
      if (!packed) return;
      const excess = unpackField(packed, this.slice).values.map((room) => -room);
      const {area, lines} = this.space.contour(excess, 0);
      drawPath(this.forbidden, area, STYLES.hatch).attr('fill-rule', 'evenodd');
      const binds = this.slice.binding.includes(limit) || this.slice.conflict.includes(limit);
      this.stroke(this.thick, 'limit', lines, {...STYLES.limit, width: binds ? 2.4 : 1.2});
      const label = shortened(this.atlas.frame.limits[limit].label, 180);
      
      const how = {colour: INK, share: 0.3, bold: binds};
      const visible = lines.flat().filter((at) => this.chart.holds(at));
      // A contour runs with the forbidden side on its right, and there a label hides least.
      const isLabelled = [12, -12].some((away) => this.labeller.along(label, lines, {...how, away})) ||
          visible.some((at) => this.labeller.beside(label, at, INK, {bold: binds}));
      if (!isLabelled && visible.length > 0) this.unlabelled.push(label);
    });
  }

  /** @type {(quantity: Quantity, style: Style, order: number) => void} */
  contours({name}, style, order) {
    const field = this.space.cells.fields[this.atlas.column(name)];
    if (!field) return;
    const isLife = name === this.atlas.usualLife;
    const isSpent = ['cost', 'part_time', 'energy'].includes(name);
    const isHill = isLife && this.atlas.frame.hasBell;
    const levels = contourLevels(field, isHill ? HILL_LEVELS : isSpent ? HOLLOW_LEVELS : EVEN_LEVELS,
        name === 'tool_life_time' ? USEFUL_MINUTES : [-Infinity, Infinity]);
    levels.forEach((level, index) => {
      const {area, lines} = this.space.contour(field.smooth, field.logarithmic ? Math.log(level) : level);
      if (isLife) {
        const fill = d3.interpolateRgb('#f4f9fd', '#a9d0ec')(index / Math.max(levels.length - 1, 1));
        drawPath(this.bands, area, {colour: 'none', fill}).attr('fill-rule', 'evenodd');
      }
      this.stroke(this.thin, name, lines, style);
      this.labeller.along(numberText(level, 6), lines,
          {colour: style.colour, share: (0.2 + 0.38 * order) % 1});
    });
  }

  steps() {
    const {speedSteps, feedSteps} = this.atlas.frame;
    const [speeds, feeds] = [d3.extent(this.slice.speeds), d3.extent(this.slice.feeds)];
    const within = (/** @type {number[]} */ [low, high]) =>
      (/** @type {number} */ step) => step >= low && step <= high;
    this.stroke(this.thin, 'steps', [
      ...speedSteps.filter(within(speeds)).map((n) => this.space.bentLine([[n, feeds[0]], [n, feeds[1]]])),
      ...feedSteps.filter(within(feeds)).map((s) => this.space.bentLine([[speeds[0], s], [speeds[1], s]])),
    ], {colour: MUTED, width: this.slice.steps ? 0.25 : 0.9});
    for (const {values, verdict} of rowsOf(this.slice.steps, this.slice)) {
      const style = verdict.broken.length ? STYLES.hollow : STYLES.step;
      drawSymbol(this.chart.marks, this.space.regimePixels(values), style).attr('data-layer', 'step');
    }
  }

  polygon() {
    const {polygon, speeds, feeds} = this.slice;
    const isWindowEdge = (/** @type {number[][]} */ side) => [speeds, feeds].some((values, decision) =>
      [values[0], values[values.length - 1]].some((edge) =>
        side.every((corner) => Math.abs(corner[decision] / edge - 1) < 1e-3)));
    const sides = polygon.map((corner, i) => [corner, polygon[(i + 1) % polygon.length]])
        .filter((side) => !isWindowEdge(side)).map((side) => this.space.bentLine(side, true));
    // It fades where a curved limit forbids its side.
    this.stroke(this.underHatch, 'polygon', sides, {...STYLES.polygon, width: 8, colour: '#2a9d7c'});
  }

  /** @type {(name: string, regimes: Value[][], style: Style) => void} */
  curve(name, regimes, style) {
    this.stroke(this.thick, name, [regimes.map((regime) => this.space.regimePixels(regime))], style);
  }
}
