// A figure of the optimum over two of the study's axes, with the borders between binding limits.

/** @type {(values: Value[], measure: Measure) => {labels: string[], shade: (value: number) => number}} */
function heatClasses(values, measure) {
  const [low = 0, high = 0] = d3.extent(values);
  const isRegret = measure.unit === '%';
  const log = low > 0 && high > 8 * low;
  const ticks = isRegret ? [0.1, 0.5, 1, 2, 5, 10, 20, 50, 100, 500] :
    ticksOf({title: '', domain: [low, high], log}, 7).map(([value]) => value);
  const edges = ticks.filter((edge) => edge > low && edge < high);
  const isNarrow = high - low < 0.1 * Math.abs(high);
  const texts = [low, ...edges, high].map((edge) => numberText(edge, isNarrow ? 5 : 3));
  return {
    labels: texts.slice(1).map((to, i) =>
      `${texts[i] === to ? to : `${texts[i]}–${to}`} ${measure.unit}`),
    shade: (value) => d3.bisect(edges, value),
  };
}

class HeatMapView {
  /**
   * @param {Atlas} atlas
   * @param {StudyFrame} frame
   * @param {Study} study
   * @param {() => void} redraw
   */
  constructor(atlas, frame, study, redraw) {
    this.atlas = atlas;
    this.card = new Card('heat-map', say('heatMap'));
    this.element = this.card.element;
    const figures = [...scenarioFigures(atlas), {label: say('bindingLimit'), unit: ''}];
    this.cut = new ScenarioCut(atlas, frame, this.card, study, {figures, first: REGRET, redraw});
  }

  /** @type {(chart: Chart, scenarios: Scenarios, shown: number[], bindings: string[]) => Style[]} */
  cellStyles(chart, {columns, kinds, kindNumbers}, shown, bindings) {
    const column = columns[this.cut.figure.value];
    const values = shown.map((scenario) => column?.[scenario] ?? null);
    const classes = heatClasses(values, this.cut.figures[this.cut.figure.value]);
    const labels = column ? classes.labels : [...new Set([say('free'), ...bindings])];
    const fills = labels.map((_, i) => (column ?
      d3.interpolateYlGnBu(0.05 + (0.7 * i) / Math.max(labels.length - 1, 1)) :
      AREA_COLOURS[i % AREA_COLOURS.length]));
    const entries = shown.map((scenario, i) => {
      const value = values[i];
      if (kinds[kindNumbers[scenario]].status !== 'optimal') {
        return {order: labels.length + 1, label: say('noOptimum'), fill: '#fff'};
      }
      if (column && value === null) {
        const reason = kinds[kindNumbers[scenario]].ownBreaks ? 'ownBreaks' : 'noOptimum';
        return {order: labels.length, label: say(reason), fill: reason === 'ownBreaks' ? 'hatch' : '#fff'};
      }
      const order = value === null ? labels.indexOf(bindings[i]) : classes.shade(value);
      return {order, label: labels[order], fill: fills[order]};
    });
    for (const {label, fill} of [...entries].sort((a, b) => a.order - b.order)) {
      chart.legend.set(label, {colour: '#9aa4b0', width: 0.5, fill});
    }
    return entries.map(({fill}) => ({colour: 'none', fill}));
  }

  /** @param {Scene} scene */
  draw({slice: {study}, caption}) {
    if (!study) return;
    const {cut} = this;
    cut.settle();
    const axes = [cut.axes[cut.x.value], cut.axes[cut.y.value]];
    const columns = axes[0].values.length;
    const places = axes[1].values.flatMap((_, row) => axes[0].values.map((_, column) => [column, row]));
    const shown = places.map(([column, row]) => cut.scenario(column, row));
    const bindings = shown.map((scenario) => {
      const {status, binding} = study.scenarios.kinds[study.scenarios.kindNumbers[scenario]];
      return status === 'optimal' ? this.atlas.limitWords(binding) || say('free') : say(status);
    });
    const tickWidth = axes[0].names.length ? 110 : 60;
    const chart = this.card.chart({x: steppedScale(axes[0], this.card.width / tickWidth, 80),
      y: steppedScale(axes[1], 12, 110), height: SMALL_CHART_HEIGHT});

    const styles = this.cellStyles(chart, study.scenarios, shown, bindings);
    let borders = '';
    places.forEach(([column, row], i) => {
      const [[left, bottom], [right, top]] = [-0.5, 0.5].map((half) => chart.at(column + half, row + half));
      drawPath(chart.back, `M${left},${top}H${right}V${bottom}H${left}z`, styles[i])
          .attr('shape-rendering', 'crispEdges').attr('class', 'cell');
      if (column > 0 && bindings[i - 1] !== bindings[i]) borders += `M${left},${top}V${bottom}`;
      if (row > 0 && bindings[i - columns] !== bindings[i]) borders += `M${left},${bottom}H${right}`;
    });
    if (borders) {
      const style = {colour: VERMILION, width: 2.2};
      drawPath(chart.marks, borders, style).attr('stroke-linecap', 'square');
      chart.legend.set(say('bindingChanges'), style);
    }
    const own = [cut.x.value, cut.y.value].map((axis) => {
      const {values} = cut.axes[axis];
      const value = study.own[axis] ?? NaN;
      return values.length > 1 ? d3.scaleLinear(values, [...values.keys()])(value) ?? NaN : NaN;
    });
    chart.point(chart.at(own[0], own[1]), STYLES.optimum, say('own'));
    this.card.show(chart, {
      points: places.map(([column, row]) => chart.at(column, row)), columns,
      read: (index) => cut.read(study.scenarios, places[index][0], places[index][1]),
    }, cut.caption(caption), cut.notes(study.scenarios));
  }
}
