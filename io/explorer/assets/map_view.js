// The map of regimes for one slice, with its switches.

/**
 * @typedef {object} Layer
 * @property {string} label
 * @property {Style} style
 * @property {Switch} toggle
 * @property {(painter: MapPainter) => void} paint
 */

const PLANES = [['spindle_speed', 'feed'], ['cutting_speed', 'feed'],
  ['spindle_speed', 'feed_rate'], ['cutting_speed', 'feed_rate']];

class MapView {
  /**
   * @param {Atlas} atlas
   * @param {() => void} redraw
   */
  constructor(atlas, redraw) {
    this.atlas = atlas;
    this.redraw = redraw;
    this.card = new Card('map', say('map'));
    this.answer = new AnswerPanel(atlas);
    this.element = element('div', {class: 'stage'}, this.card.element, this.answer.element);

    const planes = PLANES.map(([x, y]) =>
      `${atlas.quantity(x).label} – ${atlas.quantity(y).label.toLowerCase()}`);
    this.plane = new Menu('plane', say('plane'), planes, 0, redraw);
    /** @type {boolean | null} Null until the user decides: then each slice has its own. */
    this.logChoice = null;
    /** @type {Switch} */
    this.log = new Switch('log-axes', say('logAxes'), false, () => {
      this.logChoice = this.log.on;
      redraw();
    });
    this.card.tools.append(this.plane.element, this.log.element);

    /** @type {Map<string, Style>} */
    this.quantityStyles = new Map();
    const groups = {contours: this.contourLayers(), lines: this.lineLayers()};
    this.layers = [...groups.lines, ...groups.contours];
    this.card.legend.hidden = true;
    this.card.note.before(this.card.reading, .../** @type {const} */ (['contours', 'lines']).map((name) =>
      element('fieldset', {}, element('legend', {}, say(name)),
          ...groups[name].map((layer) => layer.toggle.element))));
  }

  /** @type {(name: string, label: string, style: Style, on: boolean, paint: Layer['paint']) => Layer} */
  layer(name, label, style, on, paint) {
    return {label, style, paint, toggle: new Switch(`layer-${name}`, label, on, this.redraw, style)};
  }

  /** @returns {Layer[]} */
  contourLayers() {
    const {quantities, objective} = this.atlas.frame;
    const mapped = quantities.filter(({name, mapped, varies}) =>
      mapped && varies && name !== 'cutting_speed');
    const rank = (/** @type {Quantity} */ {name}) =>
      (name === this.atlas.usualLife ? 0 : name === objective ? 1 : 2);
    let series = 0;
    return mapped.sort((a, b) => rank(a) - rank(b)).map((quantity, order) => {
      const own = [STYLES.life, STYLES.objective, quantity.name === 'feed_rate' ? STYLES.rate : null];
      const style = own[rank(quantity)] ?? seriesStyle(series++);
      this.quantityStyles.set(quantity.name, style);
      return this.layer(`of-${quantity.name}`, titleOf(quantity), style, rank(quantity) < 2,
          (painter) => painter.contours(quantity, style, order));
    });
  }

  /** @returns {Layer[]} */
  lineLayers() {
    const {hasBell, lineResponses, speedSteps, feedSteps} = this.atlas.frame;
    const layers = [this.layer('limits', say('limits'), STYLES.limit, true, (p) => p.limits())];
    if (this.atlas.hasSteps) {
      const style = speedSteps.length && feedSteps.length ? STYLES.step : {colour: MUTED, width: 1};
      layers.push(this.layer('steps', say('steps'), style, true, (p) => p.steps()));
    }
    layers.push(hasBell ?
      this.layer('characteristic', say('characteristic'), STYLES.characteristic, true, (p) =>
        p.curve('characteristic', rowsOf(p.slice.section, p.slice).map((row) => row.values),
            STYLES.characteristic)) :
      this.layer('polygon', say('polygon'), STYLES.polygon, true, (p) => p.polygon()));
    lineResponses.forEach((name, index) => {
      const style = {colour: INK, ...this.quantityStyles.get(name), width: 3};
      const label = say('responseLine', this.atlas.quantity(name).label.toLowerCase());
      layers.push(this.layer(`line-${name}`, label, style, false,
          (p) => p.curve(`line-${name}`, p.slice.responseLines[index], style)));
    });
    return layers;
  }

  /** @type {(cells: Cells, quantity: number, decision: number) => Scale} */
  scale(cells, quantity, decision) {
    const log = this.logChoice ?? cells.slice.logarithmic[decision];
    const low = cells.value(quantity, 0);
    let high = cells.value(quantity, cells.verdicts.length - 1);
    // Only the window's far corner has the highest feed rates, and no tool lives there.
    if (!log && quantity === this.atlas.column('feed_rate') && this.atlas.frame.hasBell) high *= 0.7;
    return {title: titleOf(this.atlas.frame.quantities[quantity]), domain: [low, high], log};
  }

  /** @type {(space: MapSpace) => Probe} The cells, and then the regimes that are marked. */
  probe(space) {
    const {cells} = space;
    const {slice} = cells;
    const marked = /** @type {const} */ ([['optimum', slice.optimum], ['peak', slice.peak],
      ['step', slice.steps]]).flatMap(([name, regimes]) =>
      rowsOf(regimes, slice).map((row) => ({name, row})));
    const count = cells.verdicts.length;
    const centres = space.centres();
    const points = [...centres, ...marked.map(({row}) => space.regimePixels(row.values))];
    const start = points[count] ?? space.pixels([cells.columns / 2, cells.rows / 2]);
    return {
      points, columns: cells.columns, magnets: count,
      first: nearestPoint(space.chart, centres, start) ?? 0,
      leave: () => this.answer.compare(),
      read: (index) => {
        const {name, row} = marked[index - count] ?? {name: 'pointer', row: cells.row(index)};
        this.answer.compare(say(name), row);
        const amounts = [0, 1, this.atlas.column(this.atlas.usualLife)].map((quantity) =>
          amountText(row.values[quantity], this.atlas.frame.quantities[quantity], quantity < 2 ? 6 : 4));
        const life = this.atlas.quantity('tool_life').label.toLowerCase();
        return `${amounts[0]} · ${amounts[1]} · ${life} ${amounts[2]} · ` +
            verdictText(this.atlas, row.verdict);
      },
    };
  }

  /** @param {Cells} cells */
  notes({columns, rows, slice, verdicts}) {
    const {atlasCells, limits} = this.atlas.frame;
    const used = [...new Set(verdicts)].map((number) => slice.verdicts[number].broken);
    const always = used[0].filter((limit) =>
      !limits[limit].isSteps && used.every((broken) => broken.includes(limit)));
    return [always.length ? say('brokenEverywhere', this.atlas.limitWords(always)) : '',
      PLANES[this.plane.value][1] === 'feed_rate' ? say('outsideWindow') : '',
      say('cells', columns, rows), atlasCells ? say('atlasCells', ...atlasCells) : ''];
  }

  /** @param {Scene} scene */
  draw({slice, caption}) {
    const cells = new Cells(slice);
    const plane = PLANES[this.plane.value].map((name) => this.atlas.column(name));
    const [x, y] = plane.map((quantity, decision) => this.scale(cells, quantity, decision));
    this.log.box.checked = Boolean(x.log && y.log);
    this.log.box.indeterminate = x.log !== y.log;
    const height = Math.max(340, Math.min(0.66 * this.card.width, window.innerHeight - 330));
    const chart = this.card.chart({x, y, height: Math.round(height)});
    const space = new MapSpace(cells, plane, chart);
    const painter = new MapPainter(this.atlas, space);
    painter.landmarks();
    for (const {label, style, toggle, paint} of this.layers) {
      if (!toggle.on) continue;
      paint(painter);
      chart.legend.set(label, style);
    }
    this.answer.draw(slice);
    const unlabelled = painter.unlabelled.length ? say('unlabelled', painter.unlabelled.join(', ')) : '';
    this.card.show(chart, this.probe(space), caption, [unlabelled, ...this.notes(cells)]);
  }
}
