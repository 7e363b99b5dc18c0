// Charts across slices: the optimum along an outer axis, and the family of characteristic lines.

/**
 * @typedef {object} Run The slices along one outer axis.
 * @property {number[]} place Of the slice that the run passes through.
 * @property {string} label
 * @property {Slice[]} slices
 */

const MOST_RUNS = 5;
const MOST_SLICES_AT_ONCE = 400;

/** What the two charts share: the choice of an axis, and the runs along it. */
class Overview {
  /**
   * @param {Atlas} atlas
   * @param {Card} card
   * @param {() => void} redraw
   */
  constructor(atlas, card, redraw) {
    this.atlas = atlas;
    this.axes = [1, 0, ...d3.range(2, atlas.frame.axes.length)]
        .filter((axis) => atlas.frame.axes[axis].values.length > 1);
    const labels = this.axes.map((axis) => atlas.frame.axes[axis].label);
    this.menu = new Menu(`${card.id}-along`, say('along'), labels, 0, redraw);
    card.tools.append(this.menu.element);
  }

  get along() {
    return this.axes[this.menu.value];
  }

  /**
   * The run through `place`, and then a few beside it.
   * @param {number[]} place
   * @returns {Promise<Run[]>}
   */
  runs(place) {
    const {axes} = this.atlas.frame;
    const across = this.axes.find((axis) => axis !== this.along) ?? (this.along === 0 ? 1 : 0);
    const count = Math.min(MOST_RUNS, Math.floor(MOST_SLICES_AT_ONCE / axes[this.along].values.length));
    const indices = new Set([place[across], ...spread(axes[across].values.length, count)]);
    return Promise.all(Array.from(indices, async (index) => {
      const through = replaced(place, across, index);
      const slices = await this.atlas.slicesAlong(through, this.along);
      return {place: through, label: axisPlaceText(axes[across], index), slices};
    }));
  }
}

/** @type {(slice: Slice, landmark: 'optimum' | 'peak', column: number) => Value} */
function figureOf(slice, landmark, column) {
  return slice[landmark]?.columns[column]?.[0] ?? null;
}

/** @type {(slice: Slice) => Outcome} */
function outcomeOf(slice) {
  const [optimum] = rowsOf(slice.optimum, slice);
  return {...slice, extrapolated: optimum?.verdict.extrapolated ?? false};
}

class TrendView {
  /**
   * @param {Atlas} atlas
   * @param {() => void} redraw
   */
  constructor(atlas, redraw) {
    this.atlas = atlas;
    this.card = new Card('trend', say('trend'));
    this.element = this.card.element;
    this.quantity = new Menu('trend-show', say('show'), atlas.frame.quantities.map(titleOf),
        atlas.column('cutting_speed'), redraw);
    this.card.tools.append(this.quantity.element);
    this.overview = new Overview(atlas, this.card, redraw);
  }

  /** @param {Scene} scene */
  async draw({place, caption, go}) {
    const {along} = this.overview;
    const runs = await this.overview.runs(place);
    const axis = this.atlas.frame.axes[along];
    const measure = this.atlas.frame.quantities[this.quantity.value];
    const values = runs.map((run) =>
      run.slices.map((slice) => figureOf(slice, 'optimum', this.quantity.value)));
    const chart = this.card.chart({x: scaleFor(axis, axis.values),
      y: scaleFor(measure, values.flat()), height: SMALL_CHART_HEIGHT});
    if (axis.tested) {
      const [from, to] = axis.tested.map((end) => chart.x(Math.max(end, chart.x.domain()[0])));
      chart.band(from, to, STYLES.tested, say(axis.assumed ? 'assumed' : 'tested'));
    }
    const points = values.map((run) => run.map((value, i) => chart.at(axis.values[i], value)));
    runs.forEach(({label}, index) =>
      chart.line(points[index], index ? seriesStyle(index - 1) : {colour: INK, width: 2.2}, label));
    const size = Math.min(30, (2 * chart.box.right) / axis.values.length);
    runs[0].slices.forEach((slice, i) => {
      const {status, binding, extrapolated} = outcomeOf(slice);
      if (status !== 'optimal') {
        chart.point([chart.x(axis.values[i]), chart.box.bottom - 7], STYLES.missing, say('noOptimum'));
      } else if (this.atlas.hasBackstop(binding)) {
        chart.point(points[0][i], {...STYLES.step, symbol: 'Diamond', fill: VERMILION}, say('backstop'));
      } else if (extrapolated) {
        chart.point(points[0][i], {...STYLES.hollow, colour: INK, size}, say('extrapolated'));
      } else {
        chart.point(points[0][i], {...STYLES.step, size});
      }
    });
    chart.point(points[0][place[along]], STYLES.optimum);

    const count = axis.values.length;
    const runOf = (/** @type {number} */ index) => runs[Math.floor(index / count)];
    this.card.show(chart, {
      points: points.flat(), columns: count, first: place[along],
      pick: (index) => go(replaced(runOf(index).place, along, index % count)),
      read: (index) => [runOf(index).label, axisPlaceText(axis, index % count),
        amountText(values.flat()[index], measure, 5),
        outcomeText(this.atlas, outcomeOf(runOf(index).slices[index % count]))].join(' · '),
    }, caption);
  }
}

class FamilyView {
  /**
   * @param {Atlas} atlas
   * @param {() => void} redraw
   */
  constructor(atlas, redraw) {
    this.atlas = atlas;
    this.card = new Card('family', say('family'));
    this.element = this.card.element;
    this.overview = new Overview(atlas, this.card, redraw);
  }

  /** @param {Scene} scene */
  async draw({place, caption, go}) {
    const {along} = this.overview;
    const runs = await this.overview.runs(place);
    const {axes, quantities} = this.atlas.frame;
    const own = runs[0].slices;
    /** @type {(slices: Slice[], landmark: 'optimum' | 'peak') => Value[][]} */
    const regimes = (slices, landmark) =>
      slices.map((slice) => [0, 1].map((decision) => figureOf(slice, landmark, decision)));
    const peaks = runs.map((run) => regimes(run.slices, 'peak'));
    const optima = regimes(own, 'optimum');
    const lines = own.map((slice) => rowsOf(slice.section, slice).map((row) => row.values));
    const all = [...peaks.flat(), ...optima, ...lines.flat()];
    const [x, y] = [0, 1].map((decision) =>
      scaleFor(quantities[decision], all.map((regime) => regime[decision]), 3));
    const chart = this.card.chart({x, y, height: SMALL_CHART_HEIGHT});
    const pixels = (/** @type {Value[][]} */ path) => path.map(([n, s]) => chart.at(n, s));

    runs.forEach(({label}, index) => chart.line(pixels(peaks[index]),
        index ? seriesStyle(index - 1) : {colour: INK, width: 2.2}, `L1: ${label}`));
    chart.line(pixels(optima), {colour: VERMILION, width: 1.6}, say('optima'));
    const labeller = new Labeller(chart);
    /** @type {number[][]} */
    const drawn = [];
    for (const index of new Set([place[along], ...own.keys()])) {
      const line = pixels(lines[index]);
      if (drawn.some(([u, v]) => Math.hypot(u - line[0][0], v - line[0][1]) < 26)) continue;
      drawn.push(line[0]);
      const width = index === place[along] ? 3 : 1.3;
      chart.line(line, {colour: INDIGO, width}, say('characteristic'));
      labeller.beside(amountText(axes[along].values[index], axes[along]), line[line.length - 1], INDIGO);
    }
    chart.point(pixels(peaks[0])[place[along]], STYLES.peak, say('peak'));
    chart.point(pixels(optima)[place[along]], STYLES.optimum, say('optimum'));

    const readable = [optima, ...peaks].flat();
    const runOf = (/** @type {number} */ index) => runs[Math.max(Math.floor(index / own.length) - 1, 0)];
    this.card.show(chart, {
      points: pixels(readable), columns: own.length, first: own.length + place[along],
      pick: (index) => go(replaced(runOf(index).place, along, index % own.length)),
      read: (index) => [say(index < own.length ? 'optimum' : 'peak'), runOf(index).label,
        axisPlaceText(axes[along], index % own.length),
        ...readable[index].map((value, decision) => amountText(value, quantities[decision]))].join(' · '),
    }, caption, [say('l1')]);
  }
}
