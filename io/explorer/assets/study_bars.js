// The study's bar charts: the tornado of elasticities, and the Sobol indices.

const MOST_BARS = 14;

/** @type {(atlas: Atlas) => Quantity[]} What the `figures` of a study are. */
function studyFigures(atlas) {
  return [atlas.frame.objective, 'spindle_speed', 'feed', 'tool_life'].map((name) =>
    atlas.quantity(name));
}

/** @type {(card: Card, labels: string[], x: Scale, rowHeight: number) => Chart} Row i is at y = i. */
function barChart(card, labels, x, rowHeight) {
  const ticks = labels.map((label, row) =>
    /** @type {[number, string]} */ ([row, shortened(label, 0.4 * card.width)]));
  const height = Math.max(150, 54 + rowHeight * labels.length);
  return card.chart({x, y: {title: '', domain: [labels.length - 0.4, -0.6], ticks}, height});
}

/** @type {(chart: Chart, value: number, y: number, thickness: number, style: Style, label: string) => void} */
function drawBar(chart, value, y, thickness, style, label) {
  chart.legend.set(label, style);
  const path = `M${chart.x(0)},${y - thickness / 2}H${chart.x(value)}v${thickness}H${chart.x(0)}z`;
  drawPath(chart.marks, path, style).attr('class', 'bar');
}

class TornadoView {
  /**
   * @param {Atlas} atlas
   * @param {StudyFrame} frame
   * @param {() => void} redraw
   */
  constructor(atlas, frame, redraw) {
    this.inputs = frame.inputs;
    this.figures = studyFigures(atlas);
    this.card = new Card('tornado', say('tornado'));
    this.element = this.card.element;
    this.figure = new Menu('tornado-show', say('show'), this.figures.map(({label}) => label), 0, redraw);
    this.card.tools.append(this.figure.element);
  }

  /** @param {Scene} scene */
  draw({slice, caption}) {
    if (slice.status !== 'optimal') return this.card.showNothing(say(slice.status));
    const all = (slice.study?.elasticities ?? []).map(({figures, side}, input) =>
      ({label: this.inputs[input], value: figures[this.figure.value] ?? NaN, side}));
    const moving = all.filter(({value}) => Math.abs(value) >= 1e-4)
        .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    const labelsOf = (/** @type {typeof all} */ bars) => bars.map(({label}) => label);
    const still = labelsOf(all.filter(({value}) => Math.abs(value) < 1e-4));
    const stillNote = still.length ? say('noEffect', still.join(', ')) : '';
    if (moving.length === 0) return this.card.showNothing(stillNote);

    const bars = moving.slice(0, MOST_BARS);
    const reach = 1.08 * Math.abs(bars[0].value);
    const title = say('change', this.figures[this.figure.value].label);
    const chart = barChart(this.card, labelsOf(bars), {title, domain: [-reach, reach]}, 24);
    bars.forEach(({value, side}, row) => {
      const y = chart.y(row);
      if (side !== 'falling') drawBar(chart, value, y, 15, {colour: 'none', fill: BLUE}, say('inputUp'));
      if (side === 'rising') return;
      drawBar(chart, -value, y, 15, {colour: VERMILION, width: 1, fill: '#fbdcc4'}, say('inputDown'));
    });
    chart.rule(chart.x(0), {colour: INK, width: 1});
    const signs = bars.map(({side}) => (side === 'falling' ? -1 : 1));
    this.card.show(chart, {
      points: bars.map(({value}, row) => chart.at(signs[row] * value, row)),
      read: (row) => `${bars[row].label} ${signs[row] > 0 ? '+' : '−'}1\u00a0% → ` +
          `${numberText(signs[row] * bars[row].value)}\u00a0%`,
    }, caption, [bars.some(({side}) => side !== 'both') ? say('oneSided') : '',
      moving.length > bars.length ? say('smaller', labelsOf(moving.slice(MOST_BARS)).join(', ')) : '',
      stillNote]);
  }
}

class SobolView {
  /** @param {Atlas} atlas */
  constructor(atlas) {
    this.title = say('varianceShare', atlas.quantity(atlas.frame.objective).label);
    this.card = new Card('sobol', say('sobol'));
    this.element = this.card.element;
  }

  /** @param {Scene} scene */
  draw({slice, caption}) {
    const inputs = (slice.study?.uncertainty?.indices ?? [])
        .filter(({first, total}) => first[0] !== null || total[0] !== null)
        .sort((a, b) => (b.total[0] ?? 0) - (a.total[0] ?? 0));
    if (inputs.length === 0) return this.card.showNothing(say('noIndices'));
    const [low, high] = d3.extent(inputs.flatMap(({first, total}) => [...first, ...total]));
    const domain = [Math.min(0, low), Math.max(1, high)];
    const chart = barChart(this.card, inputs.map(({label}) => label), {title: this.title, domain}, 46);
    const bars = inputs.flatMap(({label, first, total}, row) => [
      {label, estimate: first, y: chart.y(row) - 7, name: say('firstOrder'), fill: '#56a7d8'},
      {label, estimate: total, y: chart.y(row) + 7, name: say('totalOrder'), fill: '#f2c879'},
    ]);
    for (const {estimate: [value], y, name, fill} of bars) {
      drawBar(chart, value ?? 0, y, 12, {colour: 'none', fill}, name);
    }
    for (const {estimate, y} of bars) {
      const [, from, to] = estimate.map((value) => chart.x(value ?? NaN));
      chart.line([[from, y - 3], [from, y + 3], [from, y], [to, y], [to, y - 3], [to, y + 3]],
          {colour: INK, width: 1.2}, say('interval'));
    }
    this.card.show(chart, {
      points: bars.map(({estimate, y}) => [chart.x(estimate[0] ?? NaN), y]),
      read: (index) => {
        const [value, from, to] = bars[index].estimate.map((part) => numberText(part, 3));
        return `${bars[index].label} · ${bars[index].name}: ${value} (${from} … ${to})`;
      },
    }, caption);
  }
}
