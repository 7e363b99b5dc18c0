// Lays the page out, and draws every view again when a control or the window changes.

/**
 * @typedef {object} Scene What a view is to draw.
 * @property {Slice} slice
 * @property {number[]} place The slice's index on each outer axis.
 * @property {string} caption That place in words.
 * @property {(place: number[]) => void} go Moves to another.
 */

/** @typedef {{element: HTMLElement, draw: (scene: Scene) => void | Promise<void>}} View */

/** @type {(axis: OuterAxis) => number} As in the page's address, or else a usual one. */
function firstIndex({name, values, tested}) {
  const asked = parseFloat(new URLSearchParams(location.hash.slice(1)).get(name) ?? '');
  if (Number.isFinite(asked)) return nearestIndex(values, asked);
  if (name === 'machinability') return nearestIndex(values, 1);
  return tested ? nearestIndex(values, d3.mean(tested)) : Math.floor((values.length - 1) / 2);
}

/** @type {(frame: Frame) => HTMLElement} */
function pageHeader({title, operation, objective, axes, studyLeftOut, study}) {
  const kind = `${say(operation)}: ${say(objective)}`;
  const notes = axes.filter(({values, total}) => values.length < total).map((axis) =>
    say('fewerPoints', axis.label, axis.values.length, axis.total, axis.name));
  if (studyLeftOut) notes.push(say('studyLeftOut'));
  if (study?.scenariosLeftOut) notes.push(say('scenariosLeftOut'));
  return element('header', {}, element('h1', {}, title || kind), title ? element('p', {}, kind) : '',
      notes.length ? notice('warning', notes.join(' ')) : '');
}

/** @type {(frame: Frame) => HTMLElement} */
function pageFooter({sources, job, version}) {
  /** @type {(title: string, ...parts: HTMLElement[]) => HTMLElement} */
  const folded = (title, ...parts) => element('details', {}, element('summary', {}, title), ...parts);
  return element('footer', {},
      sources.length ? folded(say('sources'), ...sources.map((text) => element('p', {}, text))) : '',
      folded(say('job'), element('pre', {}, job)), element('p', {}, say('credit', version)));
}

class Explorer {
  constructor() {
    this.atlas = new Atlas();
    this.pickers = this.atlas.frame.axes.map((axis) => {
      const picker = new AxisPicker(axis, () => this.redraw(this.views));
      picker.value = firstIndex(axis);
      return picker;
    });
    /** @type {View[]} */
    this.views = [];
    /** @type {Set<View>} */
    this.stale = new Set();
    this.drawing = false;
  }

  /** @returns {number[]} */
  get place() {
    return this.pickers.map((picker) => picker.value);
  }

  /** @type {(make: (redraw: () => void) => View) => HTMLElement} */
  add(make) {
    /** @type {View} */
    const view = make(() => this.redraw([view]));
    this.views.push(view);
    return view.element;
  }

  /** @type {(study: Study | null) => HTMLElement[]} */
  studyParts(study) {
    const {atlas} = this;
    const frame = atlas.frame.study;
    if (!frame || !study) return [];
    const cards = [this.add((redraw) => new TornadoView(atlas, frame, redraw))];
    if (frame.axes.length > 0) cards.push(this.add((redraw) => new CurvesView(atlas, frame, study, redraw)));
    if (frame.axes.length > 1) cards.push(this.add((redraw) => new HeatMapView(atlas, frame, study, redraw)));
    if (study.uncertainty) {
      cards.push(this.add(() => new SobolView(atlas)), this.add(() => new SpreadView(atlas, frame)));
    }
    return [element('h2', {class: 'part'}, say('study')), element('div', {class: 'cards'}, ...cards)];
  }

  async open() {
    const {atlas} = this;
    const map = this.add((redraw) => new MapView(atlas, redraw));
    const cards = [this.add(() => new SectionView(atlas))];
    if (atlas.frame.axes.some(({values}) => values.length > 1)) {
      cards.push(this.add((redraw) => new TrendView(atlas, redraw)));
      if (atlas.frame.hasBell) cards.push(this.add((redraw) => new FamilyView(atlas, redraw)));
    }
    const study = this.studyParts((await atlas.slice(this.place)).study);
    const patterns = d3.create('svg').attr('class', 'patterns').attr('aria-hidden', true);
    defineHatch(patterns);
    document.title = atlas.frame.title || say(atlas.frame.operation);
    document.body.prepend(patterns.node(), pageHeader(atlas.frame),
        element('div', {class: 'pickers'}, ...this.pickers.map((picker) => picker.element)),
        element('main', {}, map, element('div', {class: 'cards'}, ...cards), ...study),
        pageFooter(atlas.frame));

    // It reports once at the start too. Drawing changes heights, so only the width counts; and a
    // browser that captures the page shrinks it to nothing for a moment.
    let width = 0;
    new ResizeObserver(() => {
      const {clientWidth} = document.body;
      if (clientWidth === width || (width > 0 && clientWidth < 100)) return;
      width = clientWidth;
      this.redraw(this.views);
    }).observe(document.body);
    window.addEventListener('hashchange', () => this.go(atlas.frame.axes.map(firstIndex)));
  }

  /** @param {number[]} place */
  go(place) {
    this.pickers.forEach((picker, axis) => (picker.value = place[axis]));
    this.redraw(this.views);
  }

  /**
   * One view at a time, from the top, so that a dragged slider keeps the map moving.
   * @param {View[]} views
   */
  async redraw(views) {
    for (const view of views) this.stale.add(view);
    if (this.drawing) return;
    this.drawing = true;
    document.body.setAttribute('aria-busy', 'true');
    while (this.stale.size > 0) {
      const [view] = this.views.filter((other) => this.stale.has(other));
      this.stale.delete(view);
      // A view that fails is hidden, or it would go on showing another slice's figures.
      view.element.hidden = false;
      await this.scene().then((scene) => view.draw(scene)).catch((error) => {
        view.element.hidden = true;
        console.error(error);
      });
      await new Promise((resume) => setTimeout(resume));
    }
    this.drawing = false;
    const address = this.atlas.frame.axes.map(({name, values}, i) => `${name}=${values[this.place[i]]}`);
    history.replaceState(null, '', `#${address.join('&')}`);
    document.body.setAttribute('aria-busy', 'false');
  }

  /** @returns {Promise<Scene>} */
  async scene() {
    const {place} = this;
    const caption = this.atlas.frame.axes.map((axis, i) => axisPlaceText(axis, place[i])).join(' · ');
    return {slice: await this.atlas.slice(place), place, caption, go: (to) => this.go(to)};
  }
}

function start() {
  if ('DecompressionStream' in window) new Explorer().open();
  else document.body.textContent = say('oldBrowser');
}
