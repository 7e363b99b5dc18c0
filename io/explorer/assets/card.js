// A titled panel that holds one chart: its controls, its legend, and the reading of its points by
// pointer and keyboard.

/**
 * @typedef {object} Probe The points of a chart that can be read.
 * @property {number[][]} points Pixels.
 * @property {(index: number) => string} read Says what is at a point.
 * @property {number} [columns] Up and down move by so many points.
 * @property {number} [first] Where the keyboard starts.
 * @property {number} [magnets] From this index on, points draw the pointer to them.
 * @property {(index: number) => void} [pick] On a click, or Enter.
 * @property {() => void} [leave]
 */

class Card {
  /**
   * @param {string} id
   * @param {string} title
   */
  constructor(id, title) {
    this.id = id;
    this.heading = element('h2', {id: `${id}-title`}, title);
    this.tools = element('div', {class: 'tools'});
    this.plot = element('div',
        {'class': 'plot', 'tabindex': '0', 'role': 'application', 'aria-labelledby': `${id}-title`});
    this.legend = element('div', {class: 'legend'});
    this.reading = element('p', {'class': 'reading', 'aria-live': 'polite'});
    this.note = element('p', {class: 'note'});
    const save = element('button', {type: 'button'}, say('save'));
    this.element = element('section', {id, class: 'card'}, element('header', {}, this.heading, save),
        this.tools, this.plot, this.legend, this.note, this.reading);

    /** @type {{chart: Chart, probe: Probe, caption: string, marker: D3} | null} */
    this.shown = null;
    /** @type {number | null} */
    this.probed = null;
    save.addEventListener('click', () => {
      if (this.shown) saveChart(this.shown.chart, id, [this.heading.innerText, this.shown.caption]);
    });
    this.plot.addEventListener('pointermove', (event) => this.point(event));
    this.plot.addEventListener('pointerdown', (event) => this.point(event));
    this.plot.addEventListener('pointerleave', (event) => {
      if (event.pointerType !== 'touch') this.visit(null);
    });
    this.plot.addEventListener('blur', () => this.visit(null));
    this.plot.addEventListener('click', () => this.pick());
    this.plot.addEventListener('keydown', (event) => this.press(event));
  }

  get width() {
    return Math.max(this.plot.clientWidth, 240);
  }

  /** @param {Layout} layout */
  chart(layout) {
    return new Chart(this.id, this.width, layout);
  }

  /**
   * @param {Chart} chart
   * @param {Probe} probe
   * @param {string} caption Which slice it is of.
   * @param {string[]} [notes]
   */
  show(chart, probe, caption, notes = []) {
    const marker = drawSymbol(chart.svg, [0, 0], STYLES.probe).attr('class', 'marker');
    this.shown = {chart, probe, caption, marker};
    this.plot.replaceChildren(chart.svg.node());
    this.legend.replaceChildren(...Array.from(chart.legend,
        ([label, style]) => element('span', {}, swatch(style), capitalised(label))));
    this.note.textContent = notes.join(' ');
    this.visit(null);
  }

  /** @param {string} reason Why there is nothing to draw. */
  showNothing(reason) {
    this.shown = null;
    this.plot.replaceChildren(element('p', {class: 'nothing'}, capitalised(reason)));
    for (const part of [this.legend, this.reading, this.note]) part.replaceChildren();
  }

  /** @param {number | null} index */
  visit(index) {
    if (!this.shown) return;
    const {probe, marker} = this.shown;
    this.probed = index;
    marker.attr('display', index === null ? 'none' : null);
    if (index === null) probe.leave?.();
    else marker.attr('transform', `translate(${probe.points[index]})`);
    this.reading.textContent = index === null ? say('probeHint') : capitalised(probe.read(index));
    this.reading.classList.toggle('idle', index === null);
  }

  /** @param {PointerEvent} event */
  point(event) {
    if (!this.shown) return;
    const {chart, probe} = this.shown;
    const corner = this.plot.getBoundingClientRect();
    const at = [event.clientX - corner.left, event.clientY - corner.top];
    this.visit(chart.holds(at) ? nearestPoint(chart, probe.points, at, probe.magnets) : null);
  }

  pick() {
    if (this.probed !== null) this.shown?.probe.pick?.(this.probed);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (!this.shown) return;
    if (event.key === 'Enter') this.pick();
    if (event.key === 'Escape') this.visit(null);
    const {chart, probe: {points, columns = -1, first = 0, magnets = points.length}} = this.shown;
    const move = new Map([['ArrowLeft', -1], ['ArrowRight', 1], ['ArrowUp', columns],
      ['ArrowDown', -columns]]).get(event.key);
    if (!move) return;
    event.preventDefault();
    const from = this.probed;
    const isFresh = from === null || from >= magnets;
    const wraps = (/** @type {number} */ index) => from !== null && columns > 1 &&
        Math.abs(move) === 1 && Math.floor(index / columns) !== Math.floor(from / columns);
    for (let index = isFresh ? first : from + move; index >= 0 && index < magnets; index += move) {
      if (!isFresh && wraps(index)) return;
      if (chart.holds(points[index])) return this.visit(index);
    }
  }
}

/** @type {(chart: Chart, points: number[][], at: number[], magnets?: number) => number | null} */
function nearestPoint(chart, points, [x, y], magnets = Infinity) {
  const pull = 8;
  let nearest = null;
  let least = Infinity;
  for (let index = 0; index < points.length; ++index) {
    let distance = Math.hypot(points[index][0] - x, points[index][1] - y);
    if (index >= magnets && distance < pull) distance -= pull;
    if (distance < least && chart.holds(points[index])) [nearest, least] = [index, distance];
  }
  return nearest;
}
