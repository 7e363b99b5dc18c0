// A cut through the grid of scenarios: which figure, along which axes, and where on the others.

const REGRET = 3; // Its place among the columns of the scenarios.

class ScenarioCut {
  /**
   * @param {Atlas} atlas
   * @param {StudyFrame} frame
   * @param {Card} card
   * @param {Study} study The first to be shown: other axes start nearest to the job's own values.
   * @param {{figures: Measure[], first: number, redraw: () => void}} choices
   */
  constructor(atlas, frame, card, study, {figures, first, redraw}) {
    this.atlas = atlas;
    this.axes = frame.axes.map((axis) => ({...axis, label: axis.label || say('scenario')}));
    this.figures = figures;
    const labels = this.axes.map(({label}) => label);
    this.figure = new Menu(`${card.id}-show`, say('show'), figures.map(({label}) => label), first, redraw);
    this.x = new Menu(`${card.id}-along`, say('along'), labels, 0, redraw);
    this.y = new Menu(`${card.id}-against`, say('against'), labels, Math.min(1, labels.length - 1), redraw);
    this.held = this.axes.map((axis, index) => new Menu(`${card.id}-held-${index}`, axis.label,
        axis.values.map((_, i) => axisValueText(axis, i)),
        nearestIndex(axis.values, study.own[index] ?? 0), redraw));
    card.tools.append(...[this.figure, this.x, this.y, ...this.held].map((menu) => menu.element));
  }

  /** Keeps the two axes apart, and shows only the menus that have a say. */
  settle() {
    const count = this.axes.length;
    if (this.y.value === this.x.value) this.y.value = (this.x.value + 1) % count;
    this.x.element.hidden = count < 2;
    this.y.element.hidden = count < 3;
    this.held.forEach((menu, axis) => {
      menu.element.hidden = axis === this.x.value || axis === this.y.value;
    });
  }

  /** @type {(column: number, row: number) => number} Its number among the scenarios. */
  scenario(column, row) {
    return this.axes.reduce((sum, {values}, axis) => sum * values.length +
        (axis === this.x.value ? column : axis === this.y.value ? row : this.held[axis].value), 0);
  }

  /** @type {(scenarios: Scenarios, column: number, row: number) => string} */
  read({columns, kinds, kindNumbers}, column, row) {
    const scenario = this.scenario(column, row);
    const kind = kinds[kindNumbers[scenario]];
    const words = [axisPlaceText(this.axes[this.x.value], column)];
    if (this.axes.length > 1) words.push(axisPlaceText(this.axes[this.y.value], row));
    columns.forEach((values, figure) => {
      if (values[scenario] === null) return;
      const measure = this.figures[figure];
      const isDecision = figure === 1 || figure === 2;
      words.push((isDecision ? '' : `${measure.label.toLowerCase()} `) + amountText(values[scenario], measure));
    });
    if (kind.ownBreaks) words.push(say('ownBreaks'));
    return [...words, outcomeText(this.atlas, kind)].join(' · ');
  }

  /** @param {string} slice The slice in words. The figure and the held axes are added to them. */
  caption(slice) {
    const held = this.held.flatMap((menu, axis) =>
      (menu.element.hidden ? [] : axisPlaceText(this.axes[axis], menu.value)));
    return [this.figures[this.figure.value].label, slice, ...held].join(' · ');
  }

  /** @type {(scenarios: Scenarios) => string[]} */
  notes({kinds}) {
    const thinned = this.axes.filter(({values, total}) => values.length < total);
    return [this.figure.value === REGRET ? say('regretNote') : '',
      ...thinned.map((axis) => say('fewerScenarios', axis.label, axis.values.length, axis.total)),
      kinds.some(({binding}) => this.atlas.hasBackstop(binding)) ? say('someBackstop') : ''];
  }
}

/** @type {(atlas: Atlas) => Measure[]} What the columns of the scenarios are. */
function scenarioFigures(atlas) {
  return [...studyFigures(atlas).slice(0, 3), {label: say('regret'), unit: '%'}];
}

/** @type {(axis: ShownAxis, most: number, width: number) => Scale} A place for each value. */
function steppedScale(axis, most, width) {
  const stride = Math.ceil(axis.values.length / Math.max(2, Math.floor(most)));
  const ticks = [...axis.values.keys()].filter((index) => index % stride === 0).map((index) =>
    /** @type {[number, string]} */ (
      [index, shortened(axis.names[index] || numberText(axis.values[index], 3), width)]));
  return {title: titleOf(axis), domain: [-0.5, axis.values.length - 0.5], ticks};
}

class CurvesView {
  /**
   * @param {Atlas} atlas
   * @param {StudyFrame} frame
   * @param {Study} study
   * @param {() => void} redraw
   */
  constructor(atlas, frame, study, redraw) {
    this.atlas = atlas;
    this.card = new Card('curves', say('curves'));
    this.element = this.card.element;
    this.cut = new ScenarioCut(atlas, frame, this.card, study,
        {figures: scenarioFigures(atlas), first: 0, redraw});
  }

  /** @type {(chart: Chart, study: Study) => string[]} Marks them, and says what they are. */
  changes(chart, {changes}) {
    const words = (/** @type {number[] | null} */ limits) =>
      (limits ? this.atlas.limitWords(limits) || say('free') : say('noOptimum').toLowerCase());
    const along = this.cut.x.value;
    return changes.filter(({axis}) => axis === along).map(({value, below, above}) => {
      chart.rule(chart.x(value), {colour: VERMILION, width: 1.6, dash: '2 3'}, say('bindingChanges'));
      return say('changesAt', amountText(value, this.cut.axes[along]), words(below), words(above));
    });
  }

  /** @param {Scene} scene */
  draw({slice: {study}, caption}) {
    if (!study) return;
    const {cut} = this;
    cut.settle();
    const [axis, across] = [cut.axes[cut.x.value], cut.axes[cut.y.value]];
    const ownRow = nearestIndex(across.values, study.own[cut.y.value] ?? 0);
    const rows = axis === across ? [0] : [...new Set([ownRow, ...spread(across.values.length, MOST_RUNS)])];
    const values = rows.map((row) => axis.values.map((_, column) =>
      study.scenarios.columns[cut.figure.value][cut.scenario(column, row)]));
    const isNamed = axis.names.length > 0;
    const chart = this.card.chart({
      x: isNamed ? steppedScale(axis, this.card.width / 110, 95) : scaleFor(axis, axis.values, 15),
      y: scaleFor(cut.figures[cut.figure.value], values.flat(), cut.figure.value === REGRET ? Infinity : 30),
      height: SMALL_CHART_HEIGHT,
    });
    const xs = axis.values.map((value, column) => (isNamed ? column : value));
    const points = values.map((curve) => curve.map((value, column) => chart.at(xs[column], value)));
    rows.forEach((row, index) => {
      const style = index ? seriesStyle(index - 1) : {colour: INK, width: 2.2};
      if (!isNamed || axis !== across) {
        chart.line(points[index], style, axis === across ? '' : axisPlaceText(across, row));
      }
      const size = Math.min(isNamed ? 90 : 28, 240 / xs.length + 4);
      for (const at of points[index]) chart.point(at, {...STYLES.step, colour: 'none', fill: style.colour, size});
    });
    xs.forEach((x, column) => {
      if (values[0][column] !== null) return;
      const {kinds, kindNumbers} = study.scenarios;
      const {status} = kinds[kindNumbers[cut.scenario(column, rows[0])]];
      points[0][column] = [chart.x(x), chart.box.bottom - 7];
      chart.point(points[0][column], STYLES.missing, say(status === 'optimal' ? 'ownBreaks' : 'noOptimum'));
    });
    const own = study.own[cut.x.value];
    if (own !== null) chart.rule(chart.x(own), STYLES.guide, say('own'));
    const notes = [...this.changes(chart, study), ...cut.notes(study.scenarios)];
    this.card.show(chart, {
      points: points.flat(), columns: xs.length,
      read: (index) => cut.read(study.scenarios, index % xs.length, rows[Math.floor(index / xs.length)]),
    }, cut.caption(caption), notes);
  }
}
