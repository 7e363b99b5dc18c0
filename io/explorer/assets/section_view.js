// Life and the objective along the characteristic line; under another law, along the speed.

const SMALL_CHART_HEIGHT = 340;

class SectionView {
  /** @param {Atlas} atlas */
  constructor(atlas) {
    this.atlas = atlas;
    this.card = new Card('section', say('section'));
    this.element = this.card.element;
    const {hasBell, objective, quantities} = atlas.frame;
    this.along = atlas.column(hasBell ? 'feed_rate' : 'cutting_speed');
    this.life = atlas.column(atlas.usualLife);
    const spent = ['cost', 'part_time', 'energy'].find((name) => atlas.quantity(name).mapped);
    this.spent = atlas.column(spent ?? (hasBell ? 'tool_life_time' : objective));
    this.measures = [this.along, this.life, this.spent].map((column) => quantities[column]);
    this.isHollow = spent !== undefined;
  }

  /** @type {(rows: Row[]) => Layout} */
  layout(rows) {
    const [along, life, spent] = [this.along, this.life, this.spent].map((column) =>
      rows.map((row) => row.values[column]));
    // Far from its least value the objective soars, and would flatten the part that matters.
    const ceiling = this.isHollow ? Math.max(3 * d3.min(spent), spent[spent.length - 1] ?? 0) : NaN;
    const capped = spent.map((value) => (value !== null && value > ceiling ? ceiling : value));
    return {
      x: scaleFor(this.measures[0], along, Infinity),
      y: {...scaleFor(this.measures[1], life, this.atlas.frame.hasBell ? Infinity : 30), colour: BLUE},
      right: {...scaleFor(this.measures[2], capped), colour: VERMILION},
      height: SMALL_CHART_HEIGHT,
    };
  }

  /** @param {Scene} scene */
  draw({slice, caption}) {
    const {hasBell, quantities} = this.atlas.frame;
    const rows = rowsOf(slice.section, slice);
    const [optimum] = rowsOf(slice.optimum, slice);
    if (!hasBell) {
      this.card.heading.textContent = say('speedSection', amountText(rows[0].values[1], quantities[1]));
    }
    const layout = this.layout([...rows, optimum ?? rows[0]]);
    const chart = this.card.chart(layout);
    const lifeAt = (/** @type {Row} */ {values}) => chart.at(values[this.along], values[this.life]);
    const spentAt = (/** @type {Row} */ {values}) =>
      [chart.x(values[this.along]), chart.right(values[this.spent] ?? NaN)];

    /** @type {number[]} */
    const xs = rows.map((row) => chart.x(row.values[this.along]));
    rows.forEach(({verdict}, i) => {
      if (!this.atlas.isForbidden(verdict)) return;
      // The engine puts a sample on the allowed side of each boundary.
      chart.band(xs[i - 1] ?? xs[i], xs[i + 1] ?? xs[i], STYLES.hatch, say('forbidden'));
    });
    chart.back.attr('opacity', 0.5);
    chart.line(rows.map(lifeAt), {colour: BLUE, width: 2.2}, titleOf(this.measures[1]));
    chart.line(rows.map(spentAt), {colour: VERMILION, width: 2.2, dash: '7 3'}, titleOf(this.measures[2]));
    if (optimum) {
      chart.rule(chart.x(optimum.values[this.along]), STYLES.guide);
      chart.point(lifeAt(optimum), {...STYLES.optimum, fill: BLUE, colour: '#fff'});
      chart.point(spentAt(optimum), STYLES.optimum, say('optimum'));
    }
    const read = (/** @type {number} */ index) => {
      const {values, verdict} = rows[index % rows.length];
      const amounts = [0, 1, this.life, this.spent].map((column) =>
        (column < 2 ? '' : `${quantities[column].label.toLowerCase()} `) +
        amountText(values[column], quantities[column]));
      return [...amounts, verdictText(this.atlas, verdict)].join(' · ');
    };
    const mayBeOff = hasBell && optimum && (slice.binding.length > 0 || this.atlas.hasSteps);
    this.card.show(chart, {points: [...rows.map(lifeAt), ...rows.map(spentAt)], read}, caption,
        mayBeOff ? [say('offLine')] : []);
  }
}
